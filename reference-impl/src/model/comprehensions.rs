//! Comprehensions.

use super::Interpreter;
use super::concrete::Form;
use super::cycles::Step;
use super::scopes::Block;
use super::unification::Expansion;
use super::values::{Answer, Conjunct, Fault, Instance, Label, Leaf, Stop, Tree, caught, error, incomplete};
use crate::syntax::ast::{self, Clause, Comprehension, Presence};
use crate::value::{Atom, Kinds};

/// What one iteration yields.
type Body<'a> = Conjunct<'a, ast::Struct>;

/// For each iteration, the body that it yields or why it fails.
type Yields<'a> = Vec<Result<Body<'a>, Fault>>;

impl<'a> Interpreter<'a> {
    /// `spec.comprehensions.struct-embeds`: `{for k in ["a"] {(k): 1}}` is `{{a: 1}}`.
    pub(super) fn embedded_yields(
        &self,
        it: &Conjunct<'a, Comprehension>,
        into: &mut Expansion<'a, '_>,
    ) -> Answer<Vec<Tree<'a>>> {
        let yields = match self.yields(it, into.this, false) {
            Ok(yields) => yields,
            Err(stop) => return Ok(vec![into.or_bottom(Err(stop))?]),
        };
        let embedded = yields.into_iter().map(|result| match result {
            Ok(body) => self.structure(&body, into),
            Err(fault) => Ok(Leaf::Bottom(fault).into()),
        });
        embedded.collect()
    }

    /// The `else` or `otherwise` block stands in when the clauses yield nothing.
    pub(super) fn yields(
        &self,
        it: &Conjunct<'a, Comprehension>,
        this: &Instance<'a>,
        is_ordered: bool,
    ) -> Answer<Yields<'a>> {
        let body = |literal| it.part(literal).then(Step::Yield, this);
        this.is_in_clause.set(true);
        let yields = self.clauses(&it.expr.clauses, body(&it.expr.body), is_ordered);
        this.is_in_clause.set(false);
        Ok(match (yields?, &it.expr.fallback) {
            (yields, Some(fallback)) if yields.is_empty() => vec![Ok(body(fallback))],
            (yields, _) => yields,
        })
    }

    /// `spec.comprehensions.clauses`: clauses nest from left to right.
    fn clauses(&self, clauses: &'a [Clause], body: Body<'a>, is_ordered: bool) -> Answer<Yields<'a>> {
        let Some((first, rest)) = clauses.split_first() else { return Ok(vec![Ok(body)]) };
        let bodies = match caught(self.clause(first, body, is_ordered))? {
            Ok(bodies) => bodies,
            Err(fault) => return Ok(vec![Err(fault)]),
        };
        let yields = bodies.into_iter().map(|body| self.step(|| self.clauses(rest, body, is_ordered)));
        Ok(yields.collect::<Answer<Vec<_>>>()?.concat())
    }

    /// The body as the next clause has it, once for each iteration.
    fn clause(&self, clause: &'a Clause, body: Body<'a>, is_ordered: bool) -> Answer<Vec<Body<'a>>> {
        match clause {
            // `spec.comprehensions.guard`: `if false {a: 1}` yields nothing, and `if 1 {a: 1}` is an error.
            Clause::If { condition, .. } => {
                let holds = self.operand(&body.part(condition))?.atom(Kinds::BOOL)? == Atom::Bool(true);
                Ok(holds.then_some(body).into_iter().collect())
            }
            // `spec.comprehensions.let`: `[for n in [2] let m = n * n {m}]` is `[4]`.
            Clause::Let(clause) => Ok(vec![body.inside(Block::Let(&clause.name, body.part(&clause.value)))]),
            Clause::For { key, value, source, .. } => {
                let (this, _) = self.composite(&body.part(source))?;
                let (tree, step) = (this.read()?, Step::Loop(this.place.path));
                let labels = iterated(&tree)?;
                if is_ordered && labels.len() > 1 && !has_one_order(this, &tree) {
                    return Err(Stop::Unsupported("a list of the fields of several literals, which no text orders"));
                }
                if !labels.iter().all(|label| tree.has(|leaf| is_given(leaf, label, step))) {
                    return Err(Stop::Unsupported("a loop that adds to its own source"));
                }
                let block = |label| Block::For(key.as_ref(), value, body.part(source), label);
                Ok(labels.into_iter().map(|label| body.inside(block(label)).then(step, this)).collect())
            }
            Clause::Try { .. } | Clause::Query { .. } => Err(Stop::Unsupported("`try` or a draft")),
        }
    }
}

/// `spec.comprehensions.for-list`, `for-struct`: a loop over `[1, ...]` visits 1, and one over `{a: 1, b?: 2, _c: 3}`
/// visits `a`. It cannot tell yet whether to visit a required field.
fn iterated(tree: &Tree<'_>) -> Answer<Vec<Label>> {
    let mut labels = tree.labels();
    labels.retain(|(label, presence)| label.is_data() && *presence != Presence::Optional);
    match tree.form() {
        _ if labels.iter().any(|(_, presence)| *presence == Presence::Required) => incomplete("a required field"),
        Form::Struct | Form::List { .. } => Ok(labels.into_iter().map(|(label, _)| label).collect()),
        _ if tree.scalar().is_ok_and(|it| it.kinds.meets(Kinds::STRUCT.or(Kinds::LIST))) => incomplete("a source"),
        _ => error("a source that is no list or struct"),
    }
}

/// Whether it defines the field, and has not come by this step of a loop.
fn is_given(leaf: &Leaf<'_>, label: &Label, step: Step) -> bool {
    match leaf {
        Leaf::Field { value: Tree::Conjunct(it), .. } if it.trail.has(step) => false,
        _ => matches!(leaf, Leaf::Field { label: own, presence: Presence::Regular, .. } if own == label),
    }
}

/// Whether it is a list, or one literal with written labels that no comprehension could reorder.
fn has_one_order<'a>(this: &'a Instance<'a>, tree: &Tree<'a>) -> bool {
    let literals = tree.leaves().into_iter().filter(|leaf| matches!(leaf, Leaf::Struct)).count();
    let is_idle = |it: &Instance<'_>| it.tree.borrow().as_ref().is_none_or(|it| it.has(|it| matches!(it, Leaf::Idle)));
    let is_dynamic = tree.has(|leaf| matches!(leaf, Leaf::Field { is_dynamic: true, .. }));
    literals == 0 || literals == 1 && !is_dynamic && !this.lineage().any(is_idle)
}
