//! Questions to the implementation: about the program as it stands, and about the program with something added.

use std::collections::{BTreeMap, BTreeSet};

use super::assertion::Assertion;
use super::path::{self, Path};
use crate::implementation::Subject;
use crate::judge::Miss;
use crate::judge::verdict::{Cause, Failure};
use crate::protocol::{Answer, Eval, HIDDEN_PATHS, Reply, Selector};
use crate::suite::case::Case;

static UNANSWERED: Answer = Answer::Unanswered(String::new());

pub(super) struct Inquiry<'s> {
    subject: &'s Subject,
    program: Eval,
    answers: BTreeMap<Path, Answer>,
    /// The paths that an assertion calls incomplete.
    waiting: Vec<Path>,
}

impl<'s> Inquiry<'s> {
    /// Asks about the paths of all the assertions at once.
    pub(super) fn open(case: &Case, subject: &'s Subject, assertions: &[Assertion]) -> Result<Self, Miss> {
        let waiting = assertions.iter().filter(|it| it.says_incomplete()).map(|it| it.path.clone()).collect();
        let mut inquiry = Self { subject, program: case.control(), answers: BTreeMap::new(), waiting };
        let paths: BTreeSet<Path> = assertions.iter().flat_map(Assertion::paths).collect();
        let paths: Vec<Path> = paths.into_iter().filter(|path| inquiry.can_reach(path)).collect();
        if !paths.is_empty() {
            let line = case.sources.first().map_or(1, |source| source.offset);
            let answers = inquiry.ask(Eval { paths: paths.clone(), ..inquiry.program.clone() }, line)?;
            inquiry.answers = paths.into_iter().zip(answers).collect();
        }
        Ok(inquiry)
    }

    /// The answer at one of an assertion's paths.
    pub(super) fn at(&self, path: &Path) -> &Answer {
        self.answers.get(path).unwrap_or(&UNANSWERED)
    }

    /// Whether a struct is a template, or is one that an assertion calls incomplete in some part.
    pub(super) fn may_wait(&self, path: &Path) -> bool {
        !path::is_exported(path) || self.waiting.iter().any(|waiting| waiting.starts_with(path))
    }

    fn can_reach(&self, path: &Path) -> bool {
        self.subject.hello.features.iter().any(|feature| feature == HIDDEN_PATHS)
            || !path.iter().any(|step| matches!(step, Selector::Hidden(_)))
    }

    /// The answers at some paths when the assertion's file has another text.
    pub(super) fn with_text(&self, about: &Assertion, text: String, paths: &[Path]) -> Result<Vec<Answer>, Failure> {
        let mut request = Eval { paths: paths.to_vec(), ..self.program.clone() };
        request.files.insert(about.source.name.clone(), text);
        match self.ask(request, about.line) {
            Ok(answers) => Ok(answers),
            Err(Miss::Failed(failure)) if !failure.cause.is_an_answer() => Err(Failure {
                got: format!("{}\n(on the program as it was changed to probe this assertion)", failure.got),
                ..failure
            }),
            Err(_) => Ok(vec![UNANSWERED.clone(); paths.len()]),
        }
    }

    /// The answer for each value when it is unified with each of its operands.
    ///
    /// A probe is a definition, which no pattern, comprehension or closedness at the top of the program can see. The
    /// answers for a value are void unless a plain reference to it gives what the value itself gave.
    pub(super) fn unified(
        &self,
        about: &Assertion,
        probes: &[(&Path, &[String])],
    ) -> Result<Vec<Vec<Answer>>, Failure> {
        let (mut text, mut paths) = (about.source.text.clone(), Vec::new());
        for (path, operands) in probes {
            let reference = path::reference(path).unwrap_or_else(|| "_|_".to_owned());
            for operand in std::iter::once("_").chain(operands.iter().map(String::as_str)) {
                let name = format!("#conformProbe{}", paths.len());
                text += &format!("\n{name}: {reference} & {operand}\n");
                paths.push(vec![Selector::Definition(name)]);
            }
        }
        let mut answers = if paths.is_empty() { Vec::new() } else { self.with_text(about, text, &paths)? }.into_iter();
        let of_probe = |(path, operands): &(&Path, &[String])| {
            let control = answers.next();
            let is_sound =
                control.is_some_and(|it| std::mem::discriminant(&it) == std::mem::discriminant(self.at(path)));
            answers.by_ref().take(operands.len()).map(|it| if is_sound { it } else { UNANSWERED.clone() }).collect()
        };
        Ok(probes.iter().map(of_probe).collect())
    }

    fn ask(&self, request: Eval, line: usize) -> Result<Vec<Answer>, Miss> {
        match self.subject.implementation().eval(&request).map_err(|fault| Failure::of_fault(fault, line))? {
            Reply::Results(answers) if answers.len() == request.paths.len() => Ok(answers),
            Reply::Results(answers) => {
                let got = format!("{} results for {} paths", answers.len(), request.paths.len());
                Err(Failure::new(Cause::Unreadable, line, got).into())
            }
            Reply::Rejected(message) => Err(Failure::new(Cause::Refused, line, message).into()),
            Reply::Unsupported(reason) => Err(Miss::Unsupported(reason)),
        }
    }
}
