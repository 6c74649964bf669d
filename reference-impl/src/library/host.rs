//! What a builtin may ask of the evaluator.

use std::rc::Rc;

use crate::value::{Data, Fault, Value};

/// The elements of a list, or the regular fields of a struct.
pub(crate) struct Members<T> {
    pub(crate) items: Vec<T>,
    /// How many more unification could still add. Only a closed list or struct has a bound on that.
    pub(crate) room: usize,
    /// Whether a required field has no value yet.
    pub(crate) lacks_required: bool,
}

impl<T> Members<T> {
    /// Members to which any number of others may be added, or none.
    pub(crate) fn new(items: Vec<T>, is_open: bool) -> Self {
        Self { items, room: if is_open { usize::MAX } else { 0 }, lacks_required: false }
    }
}

/// The evaluator, as the library sees it. Each method takes the default of its operand first, except for `unify`.
///
/// A fault that comes back is an error, or has the kind `Incomplete` when the value is not concrete enough yet.
pub(crate) trait Host {
    /// An atom as `Value::Atom`, and a struct or list as it is.
    fn concrete(&mut self, value: &Value) -> Result<Value, Fault>;

    /// The one kind of a concrete value.
    fn kind(&mut self, value: &Value) -> Result<crate::value::Kinds, Fault>;

    /// The whole value as data. It must be concrete at every depth.
    fn data(&mut self, value: &Value) -> Result<Data, Fault>;

    /// The elements of a list. They need not be concrete.
    fn elements(&mut self, list: &Value) -> Result<Members<Value>, Fault>;

    /// The regular fields of a struct, in order. They need not be concrete.
    fn fields(&mut self, record: &Value) -> Result<Members<(Rc<str>, Value)>, Fault>;

    /// The unification of the values, unevaluated.
    fn unify(&mut self, values: &[Value]) -> Value;

    /// The value as a validator sees it: with defaults taken at every depth, and no closedness or constraints left.
    fn finalized(&mut self, value: &Value) -> Value;

    /// Looks for an error at any depth. With `concrete`, what cannot be exported is a fault as well.
    fn check(&mut self, value: &Value, concrete: bool) -> Result<(), Fault>;

    /// Whether the two are the same value. They need not be concrete. Numbers are compared by value, as `==` does.
    fn equal(&mut self, left: &Value, right: &Value) -> Result<bool, Fault>;
}
