//! The end of one program's turn: it is proved, or the files at fault are held back.

use super::Run;
use super::mending::Search;
use super::proof::Findings;
use crate::diagnostic::Error;
use crate::load::Build;
use crate::source::Span;

impl Run<'_> {
    /// Proves a program, or else holds back the files at fault.
    pub(super) fn settle(&mut self, subject: usize, after: Result<Build, Error>) {
        let outcome = self.subjects[subject].program().and_then(|before| {
            let is_redrafted = self.avoid_misreadings(subject, &before);
            let after = if is_redrafted { self.build_after(&[subject]).pop().unwrap_or(after) } else { after };
            let findings = self.prove(subject, &before, after)?;
            Ok(Search::new(self, before, findings).finish())
        });
        match outcome {
            Ok(findings) if findings.differences.iter().any(|(difference, _)| self.is_flaw(difference)) => {
                let flaws = findings.differences.iter().filter(|(difference, _)| self.is_flaw(difference));
                let blamed: Vec<Span> = flaws.flat_map(|(_, causes)| causes).map(|(span, _)| *span).collect();
                self.hold_for(subject, &blamed, &self.refusal(&findings));
            }
            Ok(findings) => drop(self.proved.insert(self.digest(&self.subjects[subject]), findings)),
            Err(why) => self.hold_for(subject, &[], &why),
        }
    }

    /// Holds back the files that are blamed, or else the program's own, or else those that it imports.
    fn hold_for(&mut self, index: usize, blamed: &[Span], why: &Error) {
        let subject = &self.subjects[index];
        let blamed = blamed.iter().map(|span| subject.name_of(*span).to_owned()).collect();
        let own: Vec<String> = subject.unit.chosen.iter().cloned().collect();
        let imported = subject.files().map(|file| subject.name(file).to_owned()).collect();
        let mut choices = [blamed, own.clone(), imported];
        choices.iter_mut().for_each(|names: &mut Vec<String>| names.retain(|name| self.changed(name).is_some()));
        let names = match choices.iter().position(|names| !names.is_empty()) {
            _ if self.module.is_some() => own,
            // A limit that a program reaches is no reason to doubt what it imports.
            Some(2) if why.kind().is_undecided() => {
                let findings = Findings { subject: index, unfinished: Some(why.clone()), ..Findings::default() };
                return drop(self.proved.insert(self.digest(subject), findings));
            }
            position => position.map_or(own, |position| std::mem::take(&mut choices[position])),
        };
        names.iter().for_each(|name| self.hold(name, why));
    }
}
