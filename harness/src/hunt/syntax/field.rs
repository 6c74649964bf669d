//! The head of a field, taken apart: its label, its aliases in either syntax, and its marker.

use std::fmt;

use super::{Kind, Part};

/// All of a field that stands before its colon.
#[derive(Clone, Debug)]
pub(crate) struct Head<'s> {
    pub(crate) form: LabelForm,
    /// The label with its quotes or brackets, and without an alias.
    pub(crate) label: String,
    /// The alias of the label.
    pub(crate) key: Option<&'s str>,
    /// The alias of the field.
    pub(crate) alias: Option<&'s str>,
    pub(crate) postfix: bool,
    /// `?`, `!` or nothing.
    pub(crate) marker: &'s str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LabelForm {
    Identifier,
    Quoted,
    Dynamic,
    Pattern,
}

impl<'s> Part<'s> {
    /// The head of this part, if it is a field.
    pub(crate) fn head(self) -> Option<Head<'s>> {
        let value = self.value().filter(|_| self.is(Kind::Field))?;
        let parts: Vec<Part<'s>> = self.children().take_while(|child| *child != value).collect();
        let text = self.between(self.start(), value.start()).trim_end().strip_suffix(':')?.trim_end();
        let (mut text, marker) = text.split_at(text.trim_end_matches(['?', '!']).len());
        let is_prefix = |part: &Part<'_>| self.between(part.end(), self.end()).trim_start().starts_with('=');
        let (mut key, mut alias, mut postfix) = (None, None, false);
        for binding in parts.iter().filter(|part| part.is(Kind::Binding)) {
            let is_key = if is_prefix(binding) {
                binding.start() != self.start()
            } else {
                postfix = true;
                self.between(binding.end(), value.start()).trim_start().starts_with(',')
            };
            *(if is_key { &mut key } else { &mut alias }) = Some(binding.text());
        }
        if postfix {
            text = text.rsplit_once('~')?.0;
        } else if alias.is_some() {
            text = text.split_once('=')?.1;
        }
        let text = text.trim();
        let (form, label) = match parts.iter().find(|part| !part.is(Kind::Binding)) {
            None => (LabelForm::Quoted, text.to_owned()),
            Some(part) if part.is(Kind::Label) => (LabelForm::Identifier, text.to_owned()),
            Some(part) if text.starts_with('[') => (LabelForm::Pattern, format!("[{}]", part.text())),
            Some(part) if text.starts_with('(') => (LabelForm::Dynamic, format!("({})", part.text())),
            Some(_) => (LabelForm::Dynamic, text.to_owned()),
        };
        Some(Head { form, label, key, alias, postfix, marker })
    }

    pub(crate) fn is_pattern(self) -> bool {
        self.head().is_some_and(|head| head.form == LabelForm::Pattern)
    }

    /// The identifier that labels this part, if it is a field that has one.
    pub(crate) fn name(self) -> Option<&'s str> {
        self.children().find(|child| child.is(Kind::Label)).map(Part::text)
    }
}

impl Head<'_> {
    /// Whether the field is defined, and is neither hidden nor a definition.
    pub(crate) fn is_data(&self) -> bool {
        self.form != LabelForm::Pattern && self.marker.is_empty() && !self.label.starts_with(['#', '_'])
    }
}

impl fmt::Display for Head<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { label, marker, .. } = self;
        match (self.postfix, self.key, self.alias) {
            (true, Some(key), alias) => write!(out, "{label}~({key},{}){marker}", alias.unwrap_or("_")),
            (true, None, Some(alias)) => write!(out, "{label}~{alias}{marker}"),
            (_, key, alias) => {
                let alias = alias.map(|alias| format!("{alias}=")).unwrap_or_default();
                match (key, label.split_at_checked(1)) {
                    (Some(key), Some((bracket, rest))) => write!(out, "{alias}{bracket}{key}= {rest}{marker}"),
                    _ => write!(out, "{alias}{label}{marker}"),
                }
            }
        }
    }
}
