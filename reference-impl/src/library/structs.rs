//! Package `struct`, and the rule for a least size that it shares with `list`.

use std::rc::Rc;

use super::signature::Argument;
use super::{Host, Members, Package};
use crate::value::{Fault, Kinds, Value};

type Fields = Members<(Rc<str>, Value)>;

pub(super) static PACKAGE: Package = Package {
    path: "struct",
    source: "",
    functions: &[
        validator!("MaxFields", |fields: Fields, most: i64| fields.count() <= most),
        builtin!("MinFields", |fields: Fields, least: i64| fields.count() >= least)
            .validating_as(builtin!("MinFields", |fields: Fields, least: i64| fields.reaches(least))),
    ],
};

impl<T> Members<T> {
    pub(super) fn count(&self) -> i64 {
        self.items.len() as i64
    }

    /// Whether there are at least so many. Too few are incomplete while enough may still come.
    pub(super) fn reaches(&self, least: i64) -> Result<bool, Fault> {
        if self.count() < least && least.abs_diff(self.count()) <= self.room as u64 {
            return Err(Fault::incomplete(format!("it has {} members so far, and needs {least}", self.count())));
        }
        Ok(self.count() >= least)
    }
}

impl Argument<'_> for Fields {
    const KINDS: Kinds = Kinds::STRUCT;

    fn read(host: &mut dyn Host, value: &Value) -> Result<Self, Fault> {
        host.fields(value)
    }
}

impl Argument<'_> for Members<Value> {
    const KINDS: Kinds = Kinds::LIST;

    fn read(host: &mut dyn Host, value: &Value) -> Result<Self, Fault> {
        host.elements(value)
    }
}
