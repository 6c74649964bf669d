//! A migration case: its program goes through the implementation's own fix before it is evaluated.

use super::Miss;
use super::verdict::{Cause, Failure};
use crate::cue::dialect::is_own_source;
use crate::cue::experiment;
use crate::implementation::Implementation;
use crate::protocol::{Eval, Fix, Fixed};
use crate::suite::case::{Check, Refusal, Want};

#[derive(Clone, Copy)]
pub(super) struct Migration<'c> {
    /// With none, the program stays as it is.
    pub(super) experiments: &'c [String],
    /// Whether the fix itself must name them in every file.
    pub(super) must_mark: bool,
}

impl Migration<'_> {
    /// The program after the fix, or `None` if the fix rightly refused a program that does not compile.
    ///
    /// The experiments are turned on in every file afterwards, or else a fix that changes nothing would always pass.
    pub(super) fn of(self, check: &Check, on: &dyn Implementation) -> Result<Option<Eval>, Miss> {
        let mut request = check.request.clone();
        if self.experiments.is_empty() {
            return Ok(Some(request));
        }
        let fixed = on.fix(&Fix { files: request.files.clone(), experiments: self.experiments.to_vec() });
        let mut files = match fixed.map_err(|fault| Failure::of_fault(fault, check.line))? {
            Fixed::Files(files) => files,
            Fixed::Unsupported(reason) => return Err(Miss::Unsupported(reason)),
            Fixed::Refused(message) => match check.want {
                Want::Refusal(Refusal::Error { kind: Some(kind), .. }) if kind.is_static() => return Ok(None),
                _ => return Err(Failure::new(Cause::FixRefused, check.line, message).into()),
            },
        };
        for (name, text) in &mut request.files {
            if let Some(fixed) = files.remove(name) {
                *text = fixed;
            }
            if is_own_source(name) {
                let marked = experiment::turned_on(text, self.experiments);
                if self.must_mark && marked != *text {
                    let got = format!("{name}, with no @experiment({}):\n{text}", self.experiments.join(","));
                    return Err(Failure::new(Cause::Unmarked, check.line, got).into());
                }
                *text = marked;
            }
        }
        Ok(Some(request))
    }
}
