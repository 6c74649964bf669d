//! Concrete values, bottom and errors: a value at every depth, and the data that it exports.

use super::Interpreter;
use super::defaults::Set;
use super::equality::Constraints;
use super::values::{Answer, Fault, Instance, Label, Leaf, Stop, Tree, caught, error, incomplete};
use crate::diagnostic::ErrorKind;
use crate::syntax::ast::Presence;
use crate::value::{Atom, Data, Kinds, Scalar};

/// A value that has been evaluated at every depth.
#[derive(Clone)]
pub(super) struct Value {
    pub(super) form: Form,
    pub(super) scalar: Scalar,
    /// Its own faults, and not those of its members.
    pub(super) faults: Vec<Fault>,
    pub(super) members: Vec<(Label, Presence, Value)>,
    pub(super) constraints: Constraints,
    /// For a disjunction: its different alternatives, and its different defaults.
    pub(super) disjuncts: [Vec<Value>; 2],
    pub(super) has_default: bool,
    /// Whether it requires a field that it does not admit, as `close({}) & {a!: 1}` does.
    pub(super) requires_in_vain: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Scalar,
    Struct,
    List { length: usize, is_open: bool },
    Function(&'static str),
}

/// How much of a value to evaluate.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Depth {
    Data,
    /// Optional fields, patterns and the rest of an open list too, as is needed to compare alternatives.
    Constraints,
}

/// Faults, each with its path.
pub(super) type Faults = Vec<(Vec<Label>, Fault)>;

fn conflict(what: &str) -> Fault {
    Fault::new(ErrorKind::Conflict, what)
}

impl Tree<'_> {
    /// `spec.unification.greatest-lower-bound`: `int & >0 & 1` is 1, and `{} & 1` is bottom.
    pub(super) fn scalar(&self) -> Result<Scalar, Fault> {
        self.leaves().into_iter().try_fold(Scalar::TOP, |all, leaf| {
            let other = match leaf {
                Leaf::Scalar(scalar) => scalar,
                Leaf::Struct => &Scalar::of(Kinds::STRUCT),
                Leaf::List { .. } => &Scalar::of(Kinds::LIST),
                _ => return Ok(all),
            };
            all.meet(other).ok_or_else(|| conflict("conflicting values"))
        })
    }

    /// `spec.lists.closed`: `[1, ...] & [_, 2]` is a closed list of two elements.
    pub(super) fn form(&self) -> Form {
        let may_be_struct = self.scalar().is_ok_and(|scalar| scalar.kinds.meets(Kinds::STRUCT));
        self.leaves().into_iter().fold(Form::Scalar, |form, leaf| match (leaf, form) {
            (&Leaf::List { length, is_open, .. }, Form::List { length: most, is_open: all }) => {
                Form::List { length: length.max(most), is_open: is_open && all }
            }
            (&Leaf::List { length, is_open, .. }, _) => Form::List { length, is_open },
            (Leaf::Function(name), _) => Form::Function(name),
            (Leaf::Struct, _) => Form::Struct,
            (Leaf::Idle, Form::Scalar) if may_be_struct => Form::Struct,
            _ => form,
        })
    }

    /// What is wrong with the value itself, whatever its members are.
    pub(super) fn faults(&self) -> Vec<Fault> {
        let (form, scalar) = (self.form(), self.scalar());
        let faults = self.leaves().into_iter().filter_map(|leaf| match *leaf {
            Leaf::Bottom(ref fault) => Some(fault.clone()),
            Leaf::List { length, is_open: false, .. } if form != (Form::List { length, is_open: false }) => {
                Some(conflict("lists of different lengths"))
            }
            Leaf::Function(name) if form != Form::Function(name) || !scalar.as_ref().is_ok_and(Scalar::is_top) => {
                Some(conflict("a function and another value"))
            }
            _ => None,
        });
        faults.chain(scalar.clone().err()).collect()
    }
}

impl<'a> Interpreter<'a> {
    /// The value at a path. Where one on the way is wrong itself, or is unresolved, that one answers for all under it.
    pub(super) fn at(&self, path: &[Label]) -> Answer<Option<Value>> {
        let mut place = self.package(0);
        for label in path {
            let Ok(this) = caught(self.default_of(&place))? else { break };
            let tree = this.read()?;
            match tree.presence(label) {
                _ if tree.faults().iter().any(Fault::is_error) => break,
                Some(Presence::Regular) => place = self.member(this, label)?,
                Some(Presence::Required) => return Ok(Some(Value::bottom(required()))),
                _ if !tree.faults().is_empty() => break,
                _ => return Ok(None),
            }
        }
        self.value(&place, Depth::Data).map(Some)
    }

    /// The value of the alternative that an instance stands for.
    pub(super) fn evaluated(&self, this: &'a Instance<'a>, depth: Depth) -> Answer<Value> {
        self.within(this, || {
            let tree = this.read()?;
            let scalar = tree.scalar().unwrap_or(Scalar::TOP);
            let mut value = Value { form: tree.form(), scalar, faults: tree.faults(), ..Value::top() };
            if value.is_error() {
                return Ok(value);
            }
            // `spec.optional.bottom`: `{a?: 1 & 2}` is valid, so an optional field is not evaluated.
            for (label, presence) in tree.labels() {
                value.requires_in_vain |= presence == Presence::Required && !tree.admits(&label);
                if presence != Presence::Optional || depth == Depth::Constraints {
                    let member = self.value(&self.member(this, &label)?, depth)?;
                    value.members.push((label, presence, member));
                }
            }
            value.constraints = self.constraints(this, value.form, depth)?;
            Ok(value)
        })
    }
}

fn required() -> Fault {
    Fault::new(ErrorKind::Incomplete, "a required field")
}

impl Value {
    pub(super) fn top() -> Self {
        let (faults, members, constraints, disjuncts) = Default::default();
        let (form, scalar) = (Form::Scalar, Scalar::TOP);
        Self { form, scalar, faults, members, constraints, disjuncts, has_default: false, requires_in_vain: false }
    }

    pub(super) fn bottom(fault: Fault) -> Self {
        Self { faults: vec![fault], ..Self::top() }
    }

    /// `spec.disjunction.idempotent`: `1 | 1` is 1. Duplicates go only here, at the very end.
    pub(super) fn disjunction(alternatives: &[Self], defaults: Option<Set>) -> Answer<Self> {
        let chosen: Vec<Self> = defaults.iter().flatten().map(|number| alternatives[*number].clone()).collect();
        let deciding = if chosen.is_empty() { alternatives } else { &chosen };
        if deciding.len() > 1 && distinct(deciding).len() == 1 && deciding[0].has_waiting_part() {
            return Err(Stop::Unsupported("alternatives that can differ only in what waits"));
        }
        let value = match distinct(alternatives) {
            all if all.len() == 1 => deciding[0].clone(),
            all => Self { disjuncts: [all, distinct(&chosen)], ..Self::top() },
        };
        Ok(Self { has_default: defaults.is_some(), ..value })
    }

    fn has_waiting_part(&self) -> bool {
        let members = self.members.iter().map(|it| &it.2).chain(self.constraints.patterns.iter().map(|it| &it.1));
        !self.is_error() && (!self.faults.is_empty() || members.chain(&self.disjuncts[0]).any(Self::has_waiting_part))
    }

    pub(super) fn alternatives(&self) -> &[Self] {
        if self.disjuncts[0].is_empty() { std::slice::from_ref(self) } else { &self.disjuncts[0] }
    }

    /// `spec.disjunction.ambiguous`: `*1 | 2` resolves to 1, and neither `1 | 2` nor `*1 | *2` resolves.
    pub(super) fn resolved(&self) -> Option<&Self> {
        match [&self.disjuncts[0][..], &self.disjuncts[1][..]] {
            [[], _] => Some(self),
            [_, [default]] => Some(default),
            _ => None,
        }
    }

    /// The members that are not optional.
    fn declared(&self) -> impl Iterator<Item = &(Label, Presence, Self)> {
        self.members.iter().filter(|(_, presence, _)| *presence != Presence::Optional)
    }

    /// `spec.structs.bottom-field`: `{_a: 1 & 2}` and `{a!: 1 & 2}` are errors.
    pub(super) fn errors(&self) -> Faults {
        let mut errors: Faults = self.faults.iter().filter(|it| it.is_error()).map(|it| (vec![], it.clone())).collect();
        for (label, _, member) in self.declared() {
            errors.extend(under(label, member.errors()));
        }
        errors
    }

    pub(super) fn is_error(&self) -> bool {
        !self.errors().is_empty()
    }

    /// Whether it, or one of its own members, is an expression that cannot be worked out yet.
    pub(super) fn waits(&self) -> bool {
        let waits = |value: &Self| value.alternatives().iter().all(|it| it.faults.iter().any(|it| !it.is_error()));
        waits(self) || self.declared().any(|(_, _, member)| waits(member))
    }

    /// `spec.values.concrete`: the data of `{a: *1 | 2, b?: int, _c: int}` is `{a: 1}`, and `{a: int}` has none.
    pub(super) fn data(&self) -> Result<Data, Faults> {
        match self.errors() {
            errors if errors.is_empty() => self.concrete(),
            errors => Err(errors),
        }
    }

    fn concrete(&self) -> Result<Data, Faults> {
        let missing = |what: &str| Err(vec![(vec![], Fault::new(ErrorKind::Incomplete, what))]);
        let Some(value) = self.resolved() else { return missing("an unresolved disjunction") };
        if let Some(fault) = value.faults.first() {
            return missing(&fault.what);
        }
        let mut members = Vec::new();
        for (label, presence, member) in value.declared() {
            if *presence == Presence::Required || member.requires_in_vain() {
                return Err(vec![(vec![label.clone()], required())]);
            } else if label.is_data() {
                members.push((label.key(), member.concrete().map_err(|faults| under(label, faults))?));
            }
        }
        let field = |(key, data): (Atom, Data)| if let Atom::String(name) = key { Some((name, data)) } else { None };
        match (value.form, &value.scalar.atom) {
            (Form::Struct, _) => Ok(Data::Struct(members.into_iter().filter_map(field).collect())),
            (Form::List { .. }, _) => Ok(Data::List(members.into_iter().map(|(_, data)| data).collect())),
            (_, Some(atom)) => Ok(Data::Atom(atom.clone())),
            _ => missing(&value.scalar.to_string()),
        }
    }

    /// A field that is required and not admitted stops an export, even from inside a definition.
    fn requires_in_vain(&self) -> bool {
        self.resolved().is_some_and(|it| it.requires_in_vain || it.declared().any(|it| it.2.requires_in_vain()))
    }

    /// `spec.expressions.incomplete`: as a number, `int` is incomplete, and `string` is an error.
    pub(super) fn atom(&self, kinds: Kinds) -> Answer<Atom> {
        match &self.scalar.atom {
            _ if self.form != Form::Scalar || !self.scalar.kinds.meets(kinds) => error(format!("no {kinds}")),
            Some(atom) => Ok(atom.clone()),
            None => incomplete(self.scalar.to_string()),
        }
    }

    /// As [`Self::data`], for an operand.
    pub(super) fn operand_data(&self) -> Answer<Data> {
        self.data().map_err(|mut faults| Stop::Bottom(faults.swap_remove(0).1))
    }
}

fn distinct(values: &[Value]) -> Vec<Value> {
    values.iter().enumerate().filter(|(at, value)| !values[..*at].contains(value)).map(|it| it.1.clone()).collect()
}

fn under(label: &Label, mut faults: Faults) -> Faults {
    faults.iter_mut().for_each(|(path, _)| path.insert(0, label.clone()));
    faults
}
