//! Structs: fields, field constraints, dynamic fields, pattern constraints and embedding.

use super::Interpreter;
use super::concrete::{Depth, Form, Value};
use super::cycles::{Step, Trail};
use super::scopes::{Block, Environment, names};
use super::unification::Expansion;
use super::values::{
    Answer, Conjunct, Fault, Instance, Label, Leaf, Mark, Place, Stop, Tree, digest, error, incomplete,
};
use crate::source::Span;
use crate::syntax::ast::{self, Decl, Presence};
use crate::syntax::experiment::Experiment;
use crate::value::{Atom, Scalar};

impl<'a> Interpreter<'a> {
    /// `spec.instances.concatenation`: the files of a package are one literal.
    pub(super) fn files(&self, package: usize, trail: &Trail, into: &mut Expansion<'a, '_>) -> Answer<Tree<'a>> {
        let files = self.build.packages[package].files.iter().map(|file| {
            let env = Environment::of_file(file, package, into.this, trail);
            Conjunct { expr: &file.tree.decls, env, trail: trail.clone() }
        });
        self.literal(&files.collect::<Vec<_>>(), Span::default(), trail, into)
    }

    pub(super) fn structure(&self, it: &Conjunct<'a, ast::Struct>, into: &mut Expansion<'a, '_>) -> Answer<Tree<'a>> {
        let block = it.part(&it.expr.decls).inside(Block::Literal(&it.expr.decls, into.this, it.trail.clone()));
        self.literal(&[block], it.expr.span, &it.trail, into)
    }

    /// `spec.embedding.scalar`: `{5, #unit: "m"}` is 5, and `{5, unit: "m"}` is an error.
    fn literal(
        &self,
        blocks: &[Conjunct<'a, Vec<Decl>>],
        span: Span,
        trail: &Trail,
        into: &mut Expansion<'a, '_>,
    ) -> Answer<Tree<'a>> {
        let (mut parts, mut embeds, mut has_data) = (Vec::new(), false, false);
        for (decl, block) in blocks.iter().flat_map(|block| block.expr.iter().map(move |decl| (decl, block))) {
            let embedded = match decl {
                Decl::Field(field) => {
                    has_data |= makes_a_struct(field);
                    parts.push(into.or_bottom(self.declaration(&block.part(field), into.this))?);
                    continue;
                }
                Decl::Ellipsis(_) => {
                    parts.push(Leaf::Ellipsis.into());
                    continue;
                }
                Decl::Let(_) | Decl::Attribute(_) => continue,
                Decl::Embedding(value) => vec![self.expand(&block.part(value), into)?],
                Decl::Comprehension(comprehension) => self.embedded_yields(&block.part(comprehension), into)?,
            };
            embeds = true;
            parts.extend(embedded.is_empty().then(|| Leaf::Idle.into()));
            // `explicit-open.embedding-unifies`: under explicitopen, `{#A, b: 1}` is `#A & {b: 1}`.
            let mark = if block.env.has(Experiment::ExplicitOpen) { Mark::All } else { Mark::Embedded };
            parts.extend(embedded.into_iter().map(|tree| tree.under(mark.clone())));
        }
        if has_data || !embeds {
            into.recursion.meet_literal(span, trail);
            parts.push(Leaf::Struct.into());
        }
        let is_host = parts.iter().any(|part| matches!(part, Tree::Node(Mark::Embedded, _)));
        Ok(Tree::Node(if is_host { Mark::Host { closes: false, age: 0 } } else { Mark::All }, parts.into()))
    }

    fn declaration(&self, field: &Conjunct<'a, ast::Field>, this: &Instance<'a>) -> Answer<Tree<'a>> {
        let (value, presence) = (field.part(&field.expr.value), field.expr.presence);
        if let ast::Label::Pattern(pattern) = &field.expr.label {
            let (pattern, aliases) = (self.pattern(&field.part(pattern))?, field.expr.aliases.as_deref().map(names));
            return Ok(Leaf::Pattern(pattern, value.then(Step::Constraint, this), aliases).into());
        }
        let value = if presence == Presence::Optional { value.then(Step::Constraint, this) } else { value };
        let is_dynamic = matches!(field.expr.label, ast::Label::Dynamic(_));
        Ok(Leaf::Field { label: self.label(field)?, presence, value: Tree::Conjunct(value), is_dynamic }.into())
    }

    /// `spec.dynamic.label`: with `k: *"a" | "b"`, the field `(k): 1` is `a: 1`.
    pub(super) fn label(&self, field: &Conjunct<'a, ast::Field>) -> Answer<Label> {
        match &field.expr.label {
            ast::Label::Ident(ident) => Ok(Label::identifier(&ident.name, field.env.package)),
            ast::Label::Quoted(name) => Ok(Label::Regular((**name).into())),
            ast::Label::Dynamic(expr) | ast::Label::Pattern(expr) => match self.operand(&field.part(expr))? {
                Value { scalar: Scalar { atom: Some(Atom::String(name)), .. }, .. } => Ok(Label::Regular(name)),
                Value { scalar: Scalar { atom: None, .. }, form: Form::Scalar, .. } => incomplete("a label"),
                _ => error("a label that is no string"),
            },
        }
    }

    /// The alternatives of a pattern, whatever its default is: `[*"a" | "b"]` matches `b`.
    fn pattern(&self, pattern: &Conjunct<'a>) -> Answer<Vec<Scalar>> {
        let value = self.value(&pattern.operand(), Depth::Data)?;
        let alternatives = value.alternatives();
        Fault::worst(&alternatives.iter().flat_map(|it| it.faults.clone()).collect::<Vec<_>>())?;
        if alternatives.iter().any(|it| it.scalar.invalid_regexp().is_some()) {
            return Err(Stop::Unsupported("an invalid pattern"));
        }
        Ok(alternatives.iter().map(|it| it.scalar.clone()).collect())
    }

    /// `spec.structs.unify`: the field `a` of `{a: x} & {a: y}` is `x & y`.
    pub(super) fn member(&self, this: &'a Instance<'a>, label: &Label) -> Answer<Place<'a>> {
        let tree = this.read()?;
        let own = tree.project(&|leaf| match leaf {
            Leaf::Field { label: own, value, .. } if own == label => Some(value.clone()),
            Leaf::Rest(from, value) if matches!(label, Label::Index(index) if index >= from) => Some(value.clone()),
            Leaf::Pattern(pattern, value, aliases) if matches(pattern, label) => {
                let aliased = aliases.map(|names| value.inside(Block::Matched(names, this, label.clone())));
                Some(Tree::Conjunct(aliased.unwrap_or_else(|| value.clone())))
            }
            _ => None,
        });
        let is_refused = !tree.admits(label) && tree.presence(label) != Some(Presence::Required);
        let refusal = is_refused.then(|| Leaf::Bottom(super::closed::not_allowed()).into());
        let (path, id) = (digest((this.place.path, label)), digest((this.id.get(), label)));
        let tree = Tree::all(own.into_iter().chain(refusal));
        let is_definition = label.is_definition();
        let is_in_definition = is_definition || this.place.is_in_definition;
        Ok(Place { path, id, parent: Some(this), tree, is_definition, is_in_definition, holders: Some(0) })
    }
}

fn makes_a_struct(field: &ast::Field) -> bool {
    let is_regular = match &field.label {
        ast::Label::Ident(ident) => Label::identifier(&ident.name, 0).is_data(),
        ast::Label::Quoted(_) | ast::Label::Dynamic(_) => true,
        ast::Label::Pattern(_) => false,
    };
    is_regular && field.presence != Presence::Optional
}

/// `spec.patterns.applies`: `[=~"^a"]: int` applies to each regular field whose label unifies with the pattern.
pub(super) fn matches(pattern: &[Scalar], label: &Label) -> bool {
    matches!(label, Label::Regular(_)) && pattern.iter().any(|alternative| alternative.admits(&label.key()))
}

impl<'a> Tree<'a> {
    /// `spec.required.order`: `{a?: 1} & {a!: 1}` is `{a!: 1}`, and with `{a: 1}` the field is defined.
    pub(super) fn presence(&self, label: &Label) -> Option<Presence> {
        let presences = self.leaves().into_iter().filter_map(|leaf| match leaf {
            Leaf::Field { label: own, presence, .. } if own == label => Some(*presence),
            _ => None,
        });
        presences.min()
    }

    /// Each label that is declared, in the order of its first declaration.
    pub(super) fn labels(&self) -> Vec<(Label, Presence)> {
        let mut labels: Vec<(Label, Presence)> = Vec::new();
        for leaf in self.leaves() {
            let Leaf::Field { label, presence, .. } = leaf else { continue };
            match labels.iter_mut().find(|(known, _)| known == label) {
                Some((_, known)) => *known = (*known).min(*presence),
                None => labels.push((label.clone(), *presence)),
            }
        }
        labels
    }

    /// The tree of a field: what `pick` takes from each leaf, under those marks that reach down to fields.
    pub(super) fn project(&self, pick: &dyn Fn(&Leaf<'a>) -> Option<Self>) -> Option<Self> {
        match self {
            Self::Leaf(leaf) => pick(leaf),
            Self::Node(mark, children) => {
                let parts: Vec<Self> = children.iter().filter_map(|child| child.project(pick)).collect();
                let mark = || mark.below(children, &|leaf| pick(leaf).is_some());
                (!parts.is_empty()).then(|| Self::Node(mark(), parts.into()))
            }
            _ => None,
        }
    }
}
