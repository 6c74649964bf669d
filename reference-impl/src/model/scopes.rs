//! Declarations and scopes: what an identifier is bound to.
//!
//! An environment is the chain of blocks around an expression. A struct's block is tied to the value that the literal
//! has been unified into, which is why the references inside a copy are bound to the copy.

use std::rc::Rc;

use super::Interpreter;
use super::cycles::Trail;
use super::values::{Answer, Conjunct, Id, Instance, Label, Place, Stop, Tree, digest};
use crate::load::{ImportTarget, PackageFile};
use crate::syntax::ast::{self, Aliases, Decl, Ident};
use crate::syntax::experiment::Experiment;

#[derive(Clone)]
pub(super) struct Environment<'a> {
    pub(super) path: Id,
    pub(super) package: usize,
    file: &'a PackageFile,
    block: Rc<(Block<'a>, Option<Environment<'a>>)>,
}

pub(super) enum Block<'a> {
    /// A file, a struct literal or a list literal, the value that it is part of, and the trail by which it came there.
    Literal(&'a [Decl], &'a Instance<'a>, Trail),
    /// The value after `X=`.
    Aliased(&'a Ident, &'a Instance<'a>),
    /// The value of a pattern constraint, at one label of a struct.
    Matched(Names<'a>, &'a Instance<'a>, Label),
    /// One iteration of a `for` clause: its names, its source and the label that it is at.
    For(Option<&'a Ident>, &'a Ident, Conjunct<'a>, Label),
    /// A `let` clause.
    Let(&'a Ident, Conjunct<'a>),
}

/// The aliases of a field or a pattern: the name of its label, and that of the field.
pub(super) type Names<'a> = [Option<&'a str>; 2];

pub(super) fn names(aliases: &Aliases) -> Names<'_> {
    [&aliases.key, &aliases.field].map(|ident| ident.as_ref().map(|ident| &*ident.name))
}

impl<'a> Environment<'a> {
    pub(super) fn of_file(file: &'a PackageFile, package: usize, this: &'a Instance<'a>, trail: &Trail) -> Self {
        let block = Rc::new((Block::Literal(&file.tree.decls, this, trail.clone()), None));
        Self { path: digest((this.place.path, file.tree.id)), package, file, block }
    }

    pub(super) fn with(&self, block: Block<'a>) -> Self {
        let path = match &block {
            Block::Literal(_, this, _) | Block::Aliased(_, this) => digest((self.path, this.place.path)),
            Block::Matched(.., label) | Block::For(.., label) => digest((self.path, label)),
            Block::Let(..) => self.path,
        };
        Self { path, block: Rc::new((block, Some(self.clone()))), ..*self }
    }

    pub(super) fn has(&self, experiment: Experiment) -> bool {
        self.file.dialect.has(experiment)
    }

    pub(super) fn is_from_v018(&self) -> bool {
        self.file.dialect.is_from_v018()
    }

    /// This environment and those around it, from the inside out.
    fn outwards(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |env| env.block.1.as_ref())
    }

    /// The values of the literals around the expression, from the inside out.
    pub(super) fn literals(&self) -> impl Iterator<Item = &'a Instance<'a>> {
        self.outwards().filter_map(|env| match env.block.0 {
            Block::Literal(_, this, _) => Some(this),
            _ => None,
        })
    }
}

/// Whether the identifier is this field's label.
fn is_label(field: &ast::Field, name: &str) -> bool {
    matches!(&field.label, ast::Label::Ident(ident) if *ident.name == *name)
}

impl<'a> Interpreter<'a> {
    /// `spec.scope.shadowing`: the innermost declaration wins. With `None`, the identifier is predeclared.
    pub(super) fn bound(&self, name: &str, at: &Conjunct<'a>) -> Answer<Option<Place<'a>>> {
        if name == "_" {
            return Ok(None);
        }
        for env in at.env.outwards() {
            if let Some(place) = self.bound_in(env, name, at)? {
                return Ok(Some(place));
            }
        }
        self.bound_in_package(name, &at.env)
    }

    fn bound_in(&self, env: &Environment<'a>, name: &str, at: &Conjunct<'a>) -> Answer<Option<Place<'a>>> {
        Ok(Some(match &env.block.0 {
            Block::Literal(decls, this, trail) => {
                let block = Conjunct { expr: &(), env: env.clone(), trail: trail.clone() };
                for decl in *decls {
                    match decl {
                        // `spec.let.binds`: in `let n = n + 1`, the second `n` is one from further out.
                        Decl::Let(clause) if *clause.name.name == *name && !clause.span.covers(at.expr.span) => {
                            return Ok(Some(block.part(&clause.value).operand()));
                        }
                        Decl::Field(field) => match self.bound_by(&block.part(field), name, this)? {
                            None => {}
                            place => return Ok(place),
                        },
                        _ => {}
                    }
                }
                return Ok(None);
            }
            // `spec.aliases.value`: with `a: X={b: X.c}`, the value `a & {c: 1}` has `b: 1`.
            Block::Aliased(alias, this) if *alias.name == *name => this.as_place(),
            // `spec.aliases.pattern-label`: `[K=string]: K` and `[string]~(K,_): K` give each field its own label.
            Block::Matched([Some(alias), _], _, label) if *alias == name => key(label),
            Block::Matched([_, Some(alias)], this, label) if *alias == name => self.field(this, label)?,
            // `spec.comprehensions.bindings`: `for i, v in ["a"]` binds `i` to 0 and `v` to `"a"`.
            Block::For(Some(index), _, _, label) if *index.name == *name => key(label),
            Block::For(_, value, source, label) if *value.name == *name => {
                self.field(self.composite(source)?.0, label)?
            }
            Block::Let(ident, value) if *ident.name == *name => value.operand(),
            _ => return Ok(None),
        }))
    }

    /// `spec.aliases.field`: `a: 1` binds `a`, and both `X="a": 1` and `"a"~X: 1` bind `X` to that field.
    /// `("a")~(K,_): 1` binds `K` to its label.
    fn bound_by(&self, it: &Conjunct<'a, ast::Field>, name: &str, this: &'a Instance<'a>) -> Answer<Option<Place<'a>>> {
        let aliases = it.expr.aliases.as_deref().filter(|_| !matches!(it.expr.label, ast::Label::Pattern(_)));
        let [of_label, of_field] = aliases.map(names).unwrap_or_default();
        if is_label(it.expr, name) || of_field == Some(name) {
            return self.field(this, &self.label(it)?).map(Some);
        }
        Ok(if of_label == Some(name) { Some(key(&self.label(it)?)) } else { None })
    }

    /// `spec.scope.top-level-field`, `import`: a file sees its own imports, and the top-level fields of every file of its package.
    fn bound_in_package(&self, name: &str, env: &Environment<'a>) -> Answer<Option<Place<'a>>> {
        if let Some(import) = env.file.imports.iter().find(|import| &*import.name == name) {
            let ImportTarget::Package(package) = import.target else { return Err(Stop::Unsupported("a library")) };
            return Ok(Some(self.package(package)));
        }
        let files = self.build.packages[env.package].files.iter().filter(|file| file.tree.package.is_some());
        let mut decls = files.flat_map(|file| &file.tree.decls);
        let is_field = decls.any(|decl| matches!(decl, Decl::Field(field) if is_label(field, name)));
        match env.literals().last() {
            Some(top) if is_field => self.field(top, &Label::identifier(name, env.package)).map(Some),
            // `aliases.self.block`: in `a: {b: 1, c: self.b}`, `self` is the value that the innermost literal is part of.
            _ if matches!(name, "self" | "__self") => Ok(env.literals().next().map(Instance::as_place)),
            _ => Ok(None),
        }
    }

    pub(super) fn package(&self, index: usize) -> Place<'a> {
        Place::anonymous(digest(index), None, Tree::Package(index))
    }
}

fn key<'a>(label: &Label) -> Place<'a> {
    Place::anonymous(digest(label), None, label.key().into())
}

impl<'a> Instance<'a> {
    fn as_place(&self) -> Place<'a> {
        Place { is_definition: false, holders: None, ..self.place.clone() }
    }
}

impl<'a> Conjunct<'a> {
    /// The place of an expression that is no field. It came by the trail of the literal that it is written in.
    pub(super) fn operand(&self) -> Place<'a> {
        let mut blocks = self.env.outwards().map(|env| &env.block.0);
        let trail = blocks.find_map(|block| if let Block::Literal(.., trail) = block { Some(trail) } else { None });
        let tree = Tree::Conjunct(Self { trail: trail.cloned().unwrap_or_default(), ..self.clone() });
        Place::anonymous(self.path(), self.env.literals().next(), tree)
    }
}
