//! The lattice without structure: kinds, atoms, bounds and validators.
//!
//! Every value has such a part. For a struct or a list it holds the kind and the validators.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use rustc_hash::FxBuildHasher;

use super::atom::SHOWN;
use super::{Atom, Fault, Kinds, Number, Value, operator, regexp};
use crate::ir::Builtin;
use crate::source::Span;
use crate::syntax::ast::Comparison;

#[derive(Clone, Debug)]
pub(crate) struct Scalar {
    pub(crate) kinds: Kinds,
    pub(crate) atom: Option<Atom>,
    constraints: Option<Rc<Constraints>>,
}

#[derive(Clone, Debug, Default)]
struct Constraints {
    /// At most one lower and one upper bound, and any number of the others.
    bounds: Vec<Bound>,
    validators: Vec<Rc<Validator>>,
}

/// Every `x` for which `x op operand` holds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Bound {
    op: Comparison,
    operand: Atom,
}

/// A test that only the evaluator can run, once the value is concrete.
#[derive(Debug)]
pub(crate) struct Validator {
    pub(crate) test: Test,
    pub(crate) arguments: Vec<Value>,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Test {
    Builtin(Builtin),
    /// `==x` or `!=x`, where `x` is a struct or a list.
    Equality {
        equal: bool,
    },
}

impl Scalar {
    pub(crate) const TOP: Scalar = Scalar::of(Kinds::TOP);

    pub(crate) const fn of(kinds: Kinds) -> Self {
        Self { kinds, atom: None, constraints: None }
    }

    pub(crate) fn bound(op: Comparison, operand: Atom) -> Result<Self, Fault> {
        let kinds = match (op, &operand) {
            (Comparison::NotEqual, Atom::Null) => return Ok(Self::of(Kinds::TOP.without(Kinds::NULL))),
            (Comparison::Match | Comparison::NotMatch, Atom::String(_) | Atom::Bytes(_)) => operand.kind(),
            (Comparison::Match | Comparison::NotMatch, _) => Kinds::NONE,
            (_, Atom::Number(_)) => Kinds::NUMBER,
            (Comparison::Equal | Comparison::NotEqual, _) | (_, Atom::String(_) | Atom::Bytes(_)) => operand.kind(),
            _ => Kinds::NONE,
        };
        if let (Comparison::Match | Comparison::NotMatch, Atom::String(pattern)) = (op, &operand) {
            // A bound that could not be tested would admit nothing, which is to say that the program is wrong.
            regexp::check_limits(pattern)?;
        }
        let bound = Bound { op, operand };
        if kinds == Kinds::NONE {
            return Err(Fault::other(format!("{bound} is no valid bound")));
        }
        let constraints = Constraints { bounds: vec![bound], validators: Vec::new() };
        Ok(Self { kinds, atom: None, constraints: Some(Rc::new(constraints)) })
    }

    pub(crate) fn validator(kinds: Kinds, validator: Validator) -> Self {
        let constraints = Constraints { bounds: Vec::new(), validators: vec![Rc::new(validator)] };
        Self { kinds, atom: None, constraints: Some(Rc::new(constraints)) }
    }

    pub(crate) fn is_top(&self) -> bool {
        self.kinds == Kinds::TOP && self.constraints.is_none()
    }

    pub(crate) fn bounds(&self) -> &[Bound] {
        self.constraints.as_ref().map_or(&[], |constraints| &constraints.bounds)
    }

    pub(crate) fn validators(&self) -> &[Rc<Validator>] {
        self.constraints.as_ref().map_or(&[], |constraints| &constraints.validators)
    }

    /// Whether the atom is an instance, as far as that can be told without running the validators.
    pub(crate) fn admits(&self, atom: &Atom) -> bool {
        self.kinds.meets(atom.kind())
            && self.atom.as_ref().is_none_or(|own| own == atom)
            && self.bounds().iter().all(|bound| bound.admits(atom))
    }

    /// The fault of a bound whose regular expression is invalid.
    pub(crate) fn invalid_regexp(&self) -> Option<Fault> {
        let regexps = self.bounds().iter().filter(|bound| matches!(bound.op, Comparison::Match | Comparison::NotMatch));
        regexps.map(|bound| operator::compare(bound.op, &Atom::String("".into()), &bound.operand)).find_map(Result::err)
    }

    /// The greatest lower bound, or `None` for bottom.
    pub(crate) fn meet(&self, other: &Scalar) -> Option<Scalar> {
        let kinds = self.kinds.and(other.kinds);
        if kinds == Kinds::NONE {
            return None;
        }
        let atom = self.atom.as_ref().or(other.atom.as_ref());
        if atom.is_some_and(|atom| !self.admits(atom) || !other.admits(atom)) {
            return None;
        }
        let constraints = match (&self.constraints, &other.constraints) {
            _ if atom.is_some() && self.validators().is_empty() && other.validators().is_empty() => None,
            (Some(left), Some(right)) if !Rc::ptr_eq(left, right) && !left.has_all_of(right) => {
                Some(Rc::new(left.with(right)))
            }
            (left, right) => left.as_ref().or(right.as_ref()).cloned(),
        };
        let result = Scalar { kinds, atom: atom.cloned(), constraints };
        (!result.is_empty_range()).then_some(result)
    }

    /// How many bounds and validators each further `meet` has to go through.
    pub(crate) fn constraints(&self) -> usize {
        self.bounds().len() + self.validators().len()
    }

    /// As `meet`, for a shortcut that counts no steps. It also gives up when there are many constraints.
    pub(crate) fn meet_briefly(&self, other: &Scalar) -> Option<Scalar> {
        if self.constraints() < 32 { self.meet(other) } else { None }
    }

    /// A number that equal scalars share.
    pub(crate) fn digest(&self) -> u64 {
        match &self.atom {
            Some(atom) => FxBuildHasher.hash_one(atom),
            None => {
                let hasher = BuildHasherDefault::<DefaultHasher>::default();
                self.bounds().iter().fold(0, |sum, bound| hasher.hash_one(bound).wrapping_add(sum))
            }
        }
    }

    /// Why the two do not meet.
    pub(crate) fn conflict(&self, other: &Scalar) -> Fault {
        if self.kinds.meets(other.kinds) {
            return Fault::conflict(format!("conflicting values {self:.SHOWN$} and {other:.SHOWN$}"));
        }
        let (left, right) = (self.kinds, other.kinds);
        Fault::conflict(format!(
            "conflicting values {self:.SHOWN$} and {other:.SHOWN$} (mismatched types {left} and {right})"
        ))
    }

    fn is_empty_range(&self) -> bool {
        let side = |wanted: Ordering| self.bounds().iter().find(|bound| bound.side() == Some(wanted));
        let (Some(lower), Some(upper)) = (side(Ordering::Greater), side(Ordering::Less)) else { return false };
        if let (Kinds::INT, Atom::Number(low), Atom::Number(high)) = (self.kinds, &lower.operand, &upper.operand) {
            let floor = Atom::Number(low.floor());
            let next = operator::binary(crate::syntax::ast::BinaryOp::Add, &floor, &Atom::Number(Number::from(1_i64)));
            let least = if lower.admits(&floor) { Ok(floor) } else { next };
            return low.compare(high).is_gt() || least.is_ok_and(|least| !upper.admits(&least));
        }
        !lower.admits(&upper.operand) || !upper.admits(&lower.operand)
    }
}

impl From<Atom> for Scalar {
    fn from(atom: Atom) -> Self {
        Self { kinds: atom.kind(), atom: Some(atom), constraints: None }
    }
}

impl PartialEq for Scalar {
    fn eq(&self, other: &Self) -> bool {
        fn same_set<T: PartialEq>(left: &[T], right: &[T]) -> bool {
            left.len() == right.len() && left.iter().all(|item| right.contains(item))
        }
        if self.atom.is_some() || other.atom.is_some() {
            return self.atom == other.atom;
        }
        self.kinds == other.kinds
            && same_set(self.bounds(), other.bounds())
            && same_set(self.validators(), other.validators())
    }
}

impl Hash for Scalar {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.kinds, self.digest()).hash(state);
    }
}

impl PartialEq for Validator {
    fn eq(&self, other: &Self) -> bool {
        self.test == other.test && self.arguments == other.arguments
    }
}

impl Constraints {
    fn has_all_of(&self, other: &Constraints) -> bool {
        other.bounds.iter().all(|it| self.bounds.contains(it))
            && other.validators.iter().all(|it| self.validators.contains(it))
    }

    fn with(&self, other: &Constraints) -> Constraints {
        let mut both = self.clone();
        for bound in &other.bounds {
            let rival = |known: &&mut Bound| *known == bound || known.side().is_some_and(|s| Some(s) == bound.side());
            match both.bounds.iter_mut().find(rival) {
                Some(known) if known.side().is_some() && known.admits(&bound.operand) => *known = bound.clone(),
                Some(_) => {}
                None => both.bounds.push(bound.clone()),
            }
        }
        both.validators.extend(other.validators.iter().filter(|new| !self.validators.contains(new)).cloned());
        both
    }
}

impl Bound {
    fn admits(&self, atom: &Atom) -> bool {
        operator::compare(self.op, atom, &self.operand).unwrap_or(false)
    }

    /// The side of the operand on which the instances of an ordering bound lie.
    fn side(&self) -> Option<Ordering> {
        match self.op {
            Comparison::Greater | Comparison::GreaterEqual => Some(Ordering::Greater),
            Comparison::Less | Comparison::LessEqual => Some(Ordering::Less),
            _ => None,
        }
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = match self.op {
            Comparison::Equal => "==",
            Comparison::NotEqual => "!=",
            Comparison::Less => "<",
            Comparison::LessEqual => "<=",
            Comparison::Greater => ">",
            Comparison::GreaterEqual => ">=",
            Comparison::Match => "=~",
            Comparison::NotMatch => "!~",
        };
        let negative = matches!(&self.operand, Atom::Number(n) if n.compare(&Number::from(0_i64)).is_lt());
        // `<-` would be read as one token.
        write!(out, "{sign}{}{}", if negative && sign == "<" { " " } else { "" }, self.operand)
    }
}

/// Writes the atom, or the kinds and bounds, as CUE. Validators are left to the caller.
impl fmt::Display for Scalar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(atom) = &self.atom {
            return atom.fmt(out);
        }
        let mut terms: Vec<String> = self.bounds().iter().map(Bound::to_string).collect();
        if self.kinds == Kinds::TOP.without(Kinds::NULL) {
            terms.push("!=null".to_owned());
        } else if terms.is_empty() || self.kinds == Kinds::INT || self.kinds == Kinds::FLOAT {
            terms.insert(0, self.kinds.to_string());
        }
        out.write_str(&terms.join(" & "))
    }
}
