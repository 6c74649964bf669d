//! Which plain definitions of imported packages are needed. The others are never parsed, resolved or evaluated.
//!
//! A definition can be reached only by its name, as in `#A` or `package.#A`, or through its whole package. One that is
//! not reached can make a program wrong only by a static error, and a plain one can have just two: a name that is not
//! declared, and an import that it seems to use and does not. Where either is possible, it counts as needed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{ImportTarget, Imported};
use crate::source::{Sources, Span};
use crate::syntax::ast::{Decl, File, Label};
use crate::syntax::skim::Definition;

/// A file of one package.
#[derive(Clone, Copy)]
pub(super) struct Member<'a> {
    pub(super) tree: &'a File,
    pub(super) definitions: &'a [Definition],
    pub(super) imports: &'a [Imported],
}

#[derive(Default)]
pub(super) struct Usage {
    /// The definitions that have to be parsed.
    pub(super) needed: Vec<Span>,
    /// The imports that a plain definition is known to use.
    pub(super) used_imports: FxHashSet<Span>,
}

/// A definition of a package, or with no name all of them.
type Use<'a> = (usize, Option<&'a str>);

struct Search<'a> {
    sources: &'a Sources,
    /// For each package, the definitions that are not known to be needed yet, by their names.
    waiting: Vec<FxHashMap<&'a str, Vec<(Member<'a>, &'a Definition)>>>,
    pending: Vec<Use<'a>>,
    usage: Usage,
}

pub(super) fn of<'a>(packages: &[Vec<Member<'a>>], sources: &'a Sources) -> Usage {
    let mut search = Search { sources, waiting: Vec::new(), pending: Vec::new(), usage: Usage::default() };
    packages.iter().for_each(|members| search.add_package(members));
    while let Some((package, name)) = search.pending.pop() {
        let found = match name {
            Some(name) => search.waiting[package].remove(name).unwrap_or_default(),
            None => std::mem::take(&mut search.waiting[package]).into_values().flatten().collect(),
        };
        for (member, definition) in found {
            search.usage.needed.push(definition.span);
            search.follow(package, member, &definition.references);
        }
    }
    search.usage
}

impl<'a> Search<'a> {
    fn add_package(&mut self, members: &[Member<'a>]) {
        let (package, mut waiting) = (self.waiting.len(), FxHashMap::<_, Vec<_>>::default());
        let mut fields = FxHashSet::default();
        for member in members {
            self.follow(package, *member, &member.tree.references);
            for definition in member.definitions {
                waiting.entry(self.name_at(definition.span)).or_default().push((*member, definition));
            }
            for decl in &member.tree.decls {
                match decl {
                    Decl::Field(field) if field.aliases.is_none() => {
                        fields.extend(if let Label::Ident(ident) = &field.label { Some(&*ident.name) } else { None });
                    }
                    Decl::Attribute(_) | Decl::Ellipsis(_) => {}
                    // It could reach a definition by another name, or be of use only to one.
                    _ => self.pending.push((package, None)),
                }
            }
        }
        for member in members {
            self.check(package, *member, |name| waiting.contains_key(name) || fields.contains(name));
        }
        self.waiting.push(waiting);
    }

    /// Needs each definition in which the resolver could find a fault.
    fn check(&mut self, package: usize, member: Member<'a>, is_field: impl Fn(&str) -> bool) {
        for definition in member.definitions {
            let (text, mut is_doubtful) = (self.sources.quote(definition.span), false);
            for name in definition.references.iter().map(|span| self.sources.quote(*span)) {
                match member.imports.iter().zip(&member.tree.imports).find(|(imported, _)| &*imported.name == name) {
                    Some((_, import)) if self.usage.used_imports.contains(&import.span) => {}
                    Some((_, import)) if !may_declare(text, name) => drop(self.usage.used_imports.insert(import.span)),
                    Some(_) => is_doubtful = true,
                    None => is_doubtful |= !is_always_declared(name) && !is_field(name),
                }
            }
            let name = self.name_at(definition.span);
            self.pending.extend(is_doubtful.then_some((package, Some(name))));
        }
    }

    fn follow(&mut self, package: usize, member: Member<'a>, references: &[Span]) {
        for span in references {
            let name = self.sources.quote(*span);
            match member.imports.iter().find(|imported| &*imported.name == name).map(|imported| imported.target) {
                Some(ImportTarget::Package(other)) => self.pending.push((other, self.selector_after(*span))),
                _ if name.starts_with('#') || name.starts_with("_#") => self.pending.push((package, Some(name))),
                _ => {}
            }
            if matches!(name, "self" | "__self") {
                self.pending.push((package, None));
            }
        }
    }

    /// The identifier that a span starts with.
    fn name_at(&self, span: Span) -> &'a str {
        let text = self.sources.get(span.file).text.get(span.start as usize..).unwrap_or_default();
        &text[..text.find(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | '$' | '#')).unwrap_or(text.len())]
    }

    fn selector_after(&self, span: Span) -> Option<&'a str> {
        let has_dot = self.sources.quote(Span { start: span.end, end: span.end + 1, ..span }) == ".";
        Some(self.name_at(Span { start: span.end + 1, ..span })).filter(|name| has_dot && !name.is_empty())
    }
}

/// Whether a plain text could have a field with this name.
fn may_declare(text: &str, name: &str) -> bool {
    text.match_indices(name).any(|(at, _)| text[at + name.len()..].starts_with([':', '?', '!']))
}

/// The predeclared identifiers that schemas use, of those that every dialect has.
fn is_always_declared(name: &str) -> bool {
    matches!(
        name,
        "_" | "null" | "true" | "false" | "bool" | "string" | "bytes" | "number" | "float" | "float32" | "float64"
    ) || matches!(name.strip_prefix('u').unwrap_or(name), "int" | "int8" | "int16" | "int32" | "int64")
        || matches!(name, "close" | "and" | "or" | "matchN" | "matchIf")
}
