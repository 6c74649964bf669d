//! One value of a program: its members, its status and its exports.

use super::Program;
use crate::diagnostic::{Error, ErrorKind, Problem};
use crate::eval::{Evaluator, Level, Shown};
use crate::ir::{Label, LabelKind, Labels};
use crate::output::{cue, json, toml, yaml};
use crate::source::{Sources, Span};
use crate::value::{Atom, Data, Fault, NodeId};

/// How many diagnostics one status holds at most.
const DIAGNOSTICS: usize = 100;

/// A value at some path of a [`Program`].
#[derive(Clone, Debug)]
pub struct Value<'p> {
    program: &'p Program,
    node: NodeId,
    path: Vec<Label>,
}

/// One step of a path.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Selector {
    /// A regular field, by its name without quotes.
    Field(String),
    /// An element of a list.
    Index(usize),
    /// A definition, with its `#`.
    Definition(String),
    /// A hidden field or hidden definition of the entry package, with its `_`.
    Hidden(String),
}

/// How a value stands, with all that is under it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Status {
    /// It can be exported.
    Concrete,
    /// Nothing is wrong, but it cannot be exported yet.
    Incomplete(Error),
    /// Something at or under it is wrong, be it in a definition or a hidden field.
    Error(Error),
    /// This implementation cannot tell: a limit was reached, the program needs what is out of scope, or it has met a bug
    /// of its own.
    Undecided(Error),
}

impl<'p> Value<'p> {
    pub(super) fn new(program: &'p Program, node: NodeId, path: Vec<Label>) -> Self {
        Self { program, node, path }
    }

    /// The value at a path under this one, or `None` if there is no such field.
    ///
    /// A field has its own answer even when its sibling is wrong. Where a value on the way is wrong itself, or is an
    /// unresolved disjunction, that value answers for all under it.
    pub fn lookup(&self, path: &[Selector]) -> Option<Value<'p>> {
        let hidden = self.program.state.borrow().hidden();
        self.program.with(|evaluator, _| {
            path.iter().try_fold(self.clone(), |mut value, selector| {
                let label = selector.label(evaluator.labels(), hidden);
                let member =
                    if evaluator.halted().is_some() { value.node } else { evaluator.member(value.node, label)? };
                if member != value.node {
                    value.path.push(label);
                }
                Some(Value { node: member, ..value })
            })
        })
    }

    /// The fields, definitions, hidden fields and elements, in order. Optional fields are left out.
    pub fn members(&self) -> Vec<(Selector, Value<'p>)> {
        self.program.with(|evaluator, _| {
            let members = evaluator.members(self.node).into_iter();
            let path = |label: Label| self.path.iter().copied().chain([label]).collect();
            members
                .map(|(label, node)| {
                    (Selector::of(label, evaluator.labels()), Value { node, path: path(label), ..*self })
                })
                .collect()
        })
    }

    /// Whether closedness lets a regular field with this name be added.
    pub fn admits(&self, label: &str) -> bool {
        self.program.with(|evaluator, _| evaluator.admits(self.node, label))
    }

    /// Evaluates the value at every depth.
    pub fn status(&self) -> Status {
        self.program.with(|evaluator, sources| {
            let level = evaluator.level(self.node);
            let faults = if level == Level::Concrete { Vec::new() } else { evaluator.faults(self.node, DIAGNOSTICS) };
            match (evaluator.halted().cloned(), level) {
                (Some(limit), _) => Status::Undecided(self.error(vec![(Vec::new(), limit)], evaluator, sources)),
                (_, Level::Concrete) => Status::Concrete,
                (_, Level::Error) => Status::Error(self.error(faults, evaluator, sources)),
                _ => Status::Incomplete(self.error(faults, evaluator, sources)),
            }
        })
    }

    /// The value as JSON, on one line.
    pub fn to_json(&self) -> Result<String, Error> {
        self.data().map(|data| json::compact(&data))
    }

    /// The value as indented JSON.
    pub fn to_json_pretty(&self) -> Result<String, Error> {
        self.data().map(|data| json::pretty(&data))
    }

    /// The value as YAML.
    pub fn to_yaml(&self) -> Result<String, Error> {
        self.data().map(|data| yaml::write(&data))
    }

    /// The value as TOML, with its keys sorted and its null fields left out.
    pub fn to_toml(&self) -> Result<String, Error> {
        self.data().and_then(|data| self.finish(|_, _| toml::write(&data)))
    }

    /// The value itself, without quotes or escapes. It must be a string.
    pub fn to_text(&self) -> Result<String, Error> {
        match self.data()? {
            Data::Atom(Atom::String(text)) => Ok(text.to_string()),
            _ => self.finish(|_, _| Err(Fault::other("only a string can be printed as text"))),
        }
    }

    /// The value as CUE, with its definitions and with its defaults taken. It need not be concrete, but it may hold no
    /// error.
    ///
    /// ```
    /// let program = cue_ref::Loader::in_memory([]).file("in.cue", "n: *2 | int, m: int, sum: n + m").load(&["in.cue"])?;
    /// assert_eq!(program.root().to_cue()?, "n:   2\nm:   int\nsum: n + m\n");
    /// # Ok::<(), cue_ref::Error>(())
    /// ```
    pub fn to_cue(&self) -> Result<String, Error> {
        self.to_cue_with(Shown { definitions: true, ..Shown::default() })
    }

    /// As [`Self::to_cue`], with a choice of fields.
    pub fn to_cue_with(&self, shown: Shown) -> Result<String, Error> {
        if let Status::Error(error) | Status::Undecided(error) = self.status() {
            return Err(error);
        }
        self.finish(|evaluator, sources| {
            evaluator.charge_export(self.node).map(|_| cue::escaped(evaluator.print(self.node, shown, Some(sources))))
        })
    }

    fn data(&self) -> Result<Data, Error> {
        match self.status() {
            Status::Concrete => self.finish(|evaluator, _| evaluator.export(self.node)),
            Status::Incomplete(error) | Status::Error(error) | Status::Undecided(error) => Err(error),
        }
    }

    /// Runs the last step of an export, which can still reach a limit.
    fn finish<T>(&self, work: impl FnOnce(&mut Evaluator<'_>, &Sources) -> Result<T, Fault>) -> Result<T, Error> {
        self.program.with(|evaluator, sources| {
            let result = work(evaluator, sources);
            evaluator
                .halted()
                .cloned()
                .map_or(result, Err)
                .map_err(|fault| self.error(vec![(Vec::new(), fault)], evaluator, sources))
        })
    }

    fn error(&self, faults: Vec<(Vec<Label>, Fault)>, evaluator: &mut Evaluator<'_>, sources: &Sources) -> Error {
        let labels = evaluator.labels();
        let problems = faults.into_iter().map(|(below, fault)| {
            let path: Vec<String> = self.path.iter().chain(&below).map(|label| labels.spell(*label)).collect();
            let (kind, message, mut places) = (fault.kind(), fault.message().to_owned(), fault.places().to_vec());
            if kind == ErrorKind::NotAllowed {
                // The evaluator knows where the field's value is, and it is the label that is at fault.
                places.iter_mut().filter(|(_, note)| note.is_empty()).for_each(|(at, _)| *at = sources.label_of(*at));
            }
            if let Some(data) =
                self.program.subject.get().filter(|data| places.iter().all(|(at, _)| at.file != data.file))
            {
                places.push((Span { end: data.start, ..data }, "with this data"));
            }
            Problem { kind, message, path: Some(path.join(".")), places }
        });
        Error::new(problems.collect(), sources)
    }
}

impl Selector {
    fn label(&self, labels: &mut Labels, hidden: usize) -> Label {
        match self {
            Self::Field(name) => labels.regular(name),
            Self::Index(index) => Label::index(*index),
            Self::Definition(name) | Self::Hidden(name) => labels.identifier(name, hidden),
        }
    }

    fn of(label: Label, labels: &Labels) -> Self {
        let name = labels.name(label).to_string();
        match (label.as_index(), label.kind()) {
            (Some(index), _) => Self::Index(index),
            (_, LabelKind::Definition) => Self::Definition(name),
            (_, LabelKind::Hidden | LabelKind::HiddenDefinition) => Self::Hidden(name),
            _ => Self::Field(name),
        }
    }
}
