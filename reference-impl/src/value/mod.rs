//! Plain values, and the operations on them that need no evaluator.

mod atom;
mod fault;
mod number;
pub(crate) mod operator;
pub(crate) mod quote;
pub(crate) mod regexp;
mod scalar;

use std::rc::Rc;

pub(crate) use fault::{Cause, Fault};
pub(crate) use number::{Decimal, Number, Rounding};
pub(crate) use scalar::{Scalar, Test, Validator};

/// A value whose only instances are itself and bottom. `==` is identity in the lattice: `1` is not `1.0`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Atom {
    Null,
    Bool(bool),
    Number(Number),
    String(Rc<str>),
    Bytes(Rc<[u8]>),
}

/// Names a node of the evaluator.
#[derive(Clone, Copy, Default, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(pub(crate) u32);

/// An operand or a result.
#[derive(Clone, Debug, PartialEq, Hash)]
pub(crate) enum Value {
    Atom(Atom),
    /// Any value of the program, concrete or not. Only the evaluator can look inside.
    Node(NodeId),
    /// A closed list that a builtin made.
    List(Rc<[Value]>),
    /// An open struct of regular fields that a builtin made.
    Struct(Rc<[(Rc<str>, Value)]>),
}

/// Fully concrete data, as it is exported.
#[derive(Clone, Debug)]
pub(crate) enum Data {
    Atom(Atom),
    List(Rc<[Data]>),
    Struct(Rc<[(Rc<str>, Data)]>),
}

/// A set of the basic kinds of value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Kinds(u8);

impl Kinds {
    pub(crate) const NONE: Kinds = Kinds(0);
    pub(crate) const NULL: Kinds = Kinds(1);
    pub(crate) const BOOL: Kinds = Kinds(2);
    pub(crate) const INT: Kinds = Kinds(4);
    pub(crate) const FLOAT: Kinds = Kinds(8);
    pub(crate) const STRING: Kinds = Kinds(16);
    pub(crate) const BYTES: Kinds = Kinds(32);
    pub(crate) const LIST: Kinds = Kinds(64);
    pub(crate) const STRUCT: Kinds = Kinds(128);
    pub(crate) const NUMBER: Kinds = Kinds::INT.or(Kinds::FLOAT);
    pub(crate) const TOP: Kinds = Kinds(255);

    pub(crate) const fn or(self, other: Kinds) -> Kinds {
        Kinds(self.0 | other.0)
    }

    pub(crate) const fn and(self, other: Kinds) -> Kinds {
        Kinds(self.0 & other.0)
    }

    pub(crate) const fn without(self, other: Kinds) -> Kinds {
        Kinds(self.0 & !other.0)
    }

    pub(crate) const fn meets(self, other: Kinds) -> bool {
        self.0 & other.0 != 0
    }
}
