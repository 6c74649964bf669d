//! Turns a typed closure into a row of a package's table: its parameter types give the kinds, and convert the values.

use std::rc::Rc;

use num_bigint::BigInt;

use super::Host;
use crate::limits::{EXPORT_SIZE, FILE_SIZE, LIST_LENGTH};
use crate::value::{Atom, Data, Decimal, Fault, Kinds, Number, Rounding, Value};

/// `builtin!("Name", |text: &str, count: i64| ...)`, or `builtin!("Name", host, |...| ...)` to ask the evaluator.
///
/// Each parameter is an [`Argument`], and the body, which may use `?`, is an [`Outcome`].
macro_rules! builtin {
    ($name:literal, |$($parameter:ident: $type:ty),+| $body:expr) => {
        builtin!($name, host, |$($parameter: $type),+| $body)
    };
    ($name:literal, $host:ident, |$($parameter:ident: $type:ty),+| $body:expr) => {{
        use $crate::library::signature::{Argument, Outcome};
        let run: $crate::library::Run = |$host, arguments| {
            let mut arguments = arguments.iter();
            $(let $parameter: $type = Argument::next($host, arguments.next())?;)+
            Outcome::into_value($body)
        };
        $crate::library::Function {
            name: $name,
            parameters: &[$(<$type as Argument>::KINDS),+],
            last_is_optional: false,
            validates: false,
            gives_list: false,
            run,
            validate: run,
        }
    }};
}

/// A builtin whose result is always a list.
macro_rules! lister {
    ($($row:tt)+) => {
        $crate::library::Function { gives_list: true, ..builtin!($($row)+) }
    };
}

/// A builtin that is also a validator of its first argument.
macro_rules! validator {
    ($($row:tt)+) => {
        builtin!($($row)+).validating()
    };
}

/// A type that a parameter can have.
pub(super) trait Argument<'a>: Sized {
    const KINDS: Kinds;

    /// Converts an atom, or a value that has one of `KINDS`.
    fn read(host: &mut dyn Host, value: &'a Value) -> Result<Self, Fault>;

    fn next(host: &mut dyn Host, value: Option<&'a Value>) -> Result<Self, Fault> {
        Self::read(host, value.ok_or_else(|| Fault::other("not enough arguments"))?)
    }
}

fn mismatch(value: &Value, wanted: Kinds) -> Fault {
    match value {
        Value::Atom(atom) => Fault::other(format!("cannot use {atom} (type {}) as {wanted}", atom.kind())),
        _ => Fault::other(format!("cannot use a struct or list as {wanted}")),
    }
}

macro_rules! atom_argument {
    ($type:ty, $kinds:expr, $($pattern:pat => $result:expr),+) => {
        impl<'a> Argument<'a> for $type {
            const KINDS: Kinds = $kinds;

            fn read(_: &mut dyn Host, value: &'a Value) -> Result<Self, Fault> {
                match value {
                    $(Value::Atom(atom @ $pattern) if atom.kind().meets(Self::KINDS) => $result,)+
                    _ => Err(mismatch(value, Self::KINDS)),
                }
            }
        }
    };
}

atom_argument!(bool, Kinds::BOOL, Atom::Bool(value) => Ok(*value));
atom_argument!(&'a str, Kinds::STRING, Atom::String(text) => Ok(text));
atom_argument!(Rc<str>, Kinds::STRING, Atom::String(text) => Ok(Rc::clone(text)));
atom_argument!(&'a [u8], Kinds::STRING.or(Kinds::BYTES), Atom::String(text) => Ok(text.as_bytes()), Atom::Bytes(bytes) => Ok(bytes));
atom_argument!(Number, Kinds::NUMBER, Atom::Number(number) => Ok(number.clone()));
atom_argument!(Decimal, Kinds::NUMBER, Atom::Number(number) => Ok(number.to_decimal()));
atom_argument!(BigInt, Kinds::INT, Atom::Number(number) => Ok(number.to_decimal().coefficient));
atom_argument!(i64, Kinds::INT, Atom::Number(number) => narrow(number));
atom_argument!(i32, Kinds::INT, Atom::Number(number) => narrow(number));
atom_argument!(u8, Kinds::INT, Atom::Number(number) => narrow(number));
atom_argument!(usize, Kinds::INT, Atom::Number(number) => narrow(number));
atom_argument!(f64, Kinds::NUMBER, Atom::Number(number) => binary_float(number));

fn out_of_range(number: &Number) -> Fault {
    Fault::other(format!("{number} is out of range"))
}

fn narrow<T: TryFrom<i64>>(number: &Number) -> Result<T, Fault> {
    number.to_i64().and_then(|value| T::try_from(value).ok()).ok_or_else(|| out_of_range(number))
}

fn binary_float(number: &Number) -> Result<f64, Fault> {
    number.digits().parse().ok().filter(|value: &f64| value.is_finite()).ok_or_else(|| out_of_range(number))
}

/// Any value, as it was written: a schema.
impl Argument<'_> for Value {
    const KINDS: Kinds = Kinds::TOP;

    fn read(_: &mut dyn Host, value: &Value) -> Result<Self, Fault> {
        Ok(value.clone())
    }
}

/// Any value that is concrete at every depth.
impl Argument<'_> for Data {
    const KINDS: Kinds = Kinds::TOP;

    fn read(host: &mut dyn Host, value: &Value) -> Result<Self, Fault> {
        host.data(value)
    }
}

impl<T: for<'a> Argument<'a>> Argument<'_> for Vec<T> {
    const KINDS: Kinds = Kinds::LIST;

    fn read(host: &mut dyn Host, list: &Value) -> Result<Self, Fault> {
        let items: Vec<Value> = host.elements(list)?.items;
        items.iter().map(|item| convert(host, item)).collect()
    }
}

/// Converts a value whose default has not been taken, and whose kind has not been checked.
pub(super) fn convert<T: for<'a> Argument<'a>>(host: &mut dyn Host, value: &Value) -> Result<T, Fault> {
    if T::KINDS == Kinds::TOP {
        return T::read(host, value);
    }
    let value: Value = host.concrete(value)?;
    let kind: Kinds = host.kind(&value)?;
    if !kind.meets(T::KINDS) {
        return Err(Fault::other(format!("cannot use a value of type {kind} as {}", T::KINDS)));
    }
    T::read(host, &value)
}

/// A type that a builtin can return.
pub(super) trait Outcome {
    fn into_value(self) -> Result<Value, Fault>;
}

/// A byte sequence, where a `Vec` would be a list.
pub(super) struct Bytes<T>(pub(super) T);

macro_rules! outcome {
    ($($type:ty: $value:ident => $result:expr;)+) => {
        $(impl Outcome for $type {
            fn into_value(self) -> Result<Value, Fault> {
                let $value: Self = self;
                $result
            }
        })+
    };
}

outcome! {
    Value: value => Ok(value);
    bool: value => Ok(Value::Atom(Atom::Bool(value)));
    Number: number => Ok(Value::Atom(Atom::Number(number)));
    i64: value => Number::from(value).into_value();
    usize: value => Number::from(value).into_value();
    BigInt: value => Number::int(value).into_value();
    Decimal: value => int_if_whole(value).into_value();
    f64: value => shortest(value).into_value();
    Rc<str>: text => Atom::check_size(text.len()).map(|()| Value::Atom(Atom::String(text)));
    &str: text => Rc::<str>::from(text).into_value();
    String: text => text.as_str().into_value();
}

/// What the library computes in decimal is an int when it is whole.
fn int_if_whole(value: Decimal) -> Result<Number, Fault> {
    let float: Number = Number::float(value)?;
    let whole: Number = float.to_integer(Rounding::Floor).into();
    Ok(if whole.compare(&float).is_eq() { whole } else { float })
}

/// The shortest decimal that reads back as this binary float.
fn shortest(value: f64) -> Result<Number, Fault> {
    if !value.is_finite() {
        return Err(Fault::other(format!("the result, {value}, is not a finite number")));
    }
    Number::parse(&format!("{value:e}")).and_then(|number| {
        let decimal: Decimal = number.to_decimal();
        let written_out: bool = decimal.exponent > 0 && value.abs() < 1e6;
        Number::float(if written_out { Decimal::new(decimal.scaled(0, Rounding::Floor), 0) } else { decimal })
    })
}

impl<T: AsRef<[u8]>> Outcome for Bytes<T> {
    fn into_value(self) -> Result<Value, Fault> {
        let bytes: &[u8] = self.0.as_ref();
        Atom::check_size(bytes.len()).map(|()| Value::Atom(Atom::Bytes(bytes.into())))
    }
}

impl<T: Outcome> Outcome for Result<T, Fault> {
    fn into_value(self) -> Result<Value, Fault> {
        self?.into_value()
    }
}

impl<T: Outcome> Outcome for Vec<T> {
    fn into_value(self) -> Result<Value, Fault> {
        list(self)
    }
}

/// A list of the items, which are not taken past the limit.
pub(super) fn list<T: Outcome>(items: impl IntoIterator<Item = T>) -> Result<Value, Fault> {
    let items: Rc<[Value]> = items.into_iter().take(LIST_LENGTH + 1).map(T::into_value).collect::<Result<_, _>>()?;
    check_length(items.len()).map(|()| Value::List(items))
}

/// A struct of the fields, whose labels differ.
pub(super) fn record<'a, T: Outcome>(fields: impl IntoIterator<Item = (&'a str, T)>) -> Result<Value, Fault> {
    let fields = fields.into_iter().map(|(label, value)| Ok((label.into(), value.into_value()?)));
    fields.collect::<Result<_, _>>().map(Value::Struct)
}

pub(super) fn check_length(length: usize) -> Result<(), Fault> {
    if length > LIST_LENGTH { Err(Fault::limit("the length of a list", LIST_LENGTH)) } else { Ok(()) }
}

/// Refuses a result whose strings or numbers would together take this many bytes, if that is more than can be exported.
pub(super) fn check_bulk(size: usize) -> Result<(), Fault> {
    if size > EXPORT_SIZE {
        Err(Fault::limit("the size of a result", format_args!("{EXPORT_SIZE} bytes")))
    } else {
        Ok(())
    }
}

/// A text that is about to be parsed, if it is no larger than a file may be.
pub(super) fn parsable(text: &[u8]) -> Result<&[u8], Fault> {
    if text.len() > FILE_SIZE {
        Err(Fault::limit("the size of a document", format_args!("{FILE_SIZE} bytes")))
    } else {
        Ok(text)
    }
}

/// The fault of a builtin that refuses its arguments.
pub(super) fn refuse<T>(message: impl Into<String>) -> Result<T, Fault> {
    Err(Fault::other(message))
}
