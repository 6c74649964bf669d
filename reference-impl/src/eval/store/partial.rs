//! An alternative on its way: `(1 | 2) & (2 | 3)` with the term `1` picked, and the second disjunction pending.

use std::rc::Rc;

use super::{Choices, Digest, EnvId, Form, LinkId, Source};
use crate::ir::{Core, Expr, ExprId};
use crate::value::NodeId;

pub(crate) struct Partial {
    pub(crate) choices: Choices,
    /// What it is without its pending disjunctions.
    pub(crate) form: Form,
    /// Whether the form rests on no read of the node itself, so that further terms can only narrow it.
    pub(crate) is_firm: bool,
    pub(crate) picks: Vec<Pick>,
    pub(crate) pending: Vec<Pending>,
}

/// A disjunction, at one of the places where it comes into a node.
#[derive(Clone)]
pub(crate) struct Pending {
    /// Where one disjunction comes into a node twice, it has the same term both times. So `x & x` is `x`.
    pub(crate) key: Digest,
    pub(crate) terms: Terms,
    pub(crate) link: LinkId,
    /// The position of the pick that it is nested in.
    pub(crate) within: Option<usize>,
}

/// The term that an alternative has taken from a disjunction.
#[derive(Clone)]
pub(crate) struct Pick {
    pub(crate) of: Pending,
    pub(crate) index: usize,
}

#[derive(Clone)]
pub(crate) enum Terms {
    Written(ExprId, EnvId),
    /// The argument of `or`.
    Elements(Rc<[NodeId]>),
}

impl Terms {
    pub(crate) fn len(&self, core: &Core) -> usize {
        match self {
            Self::Written(expr, _) => core.terms(*expr).len(),
            Self::Elements(elements) => elements.len(),
        }
    }

    pub(crate) fn source(&self, core: &Core, index: usize) -> Source {
        match self {
            Self::Written(expr, env) => Source::Expr(core.terms(*expr)[index].value, *env),
            Self::Elements(elements) => Source::Reference(elements[index]),
        }
    }
}

impl Pick {
    pub(crate) fn source(&self, core: &Core) -> Source {
        self.of.terms.source(core, self.index)
    }

    /// Whether the term has a `*`, or `None` if no term of its disjunction has.
    pub(crate) fn mark(&self, core: &Core) -> Option<bool> {
        let Terms::Written(expr, _) = self.of.terms else { return None };
        matches!(core[expr], Expr::Disjunction { is_marked: true, .. }).then(|| core.terms(expr)[self.index].marked)
    }
}
