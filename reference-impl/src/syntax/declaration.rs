//! Builds files, structs, lists and the declarations in them.

use super::ast::{Attribute, Decl, Element, Ellipsis, Expr, ExprKind, File, Import, Let, List, Struct};
use super::experiment::{self, Experiment, Form};
use super::grammar::{Builder, Built, Pair, Pairs, Rule};
use crate::source::Span;

impl<'t> Builder<'t> {
    pub(super) fn file(&mut self, pairs: Pairs<'t>) -> Built<File> {
        let (mut attributes, mut package, mut imports, mut decls) = (Vec::new(), None, Vec::new(), Vec::new());
        for pair in pairs {
            match pair.as_rule() {
                Rule::attribute if package.is_none() && imports.is_empty() && decls.is_empty() => {
                    attributes.push(self.attribute(&pair));
                    self.note_experiments(attributes.last());
                }
                Rule::package => {
                    let name = self.next(&mut pair.into_inner())?;
                    if name.as_str().contains('#') {
                        return self.refuse("a package cannot be named as a definition is", &name);
                    }
                    package = Some(self.ident(&name));
                }
                Rule::import => {
                    let late = decls.iter().filter_map(|it| if let Decl::Attribute(it) = it { Some(it) } else { None });
                    self.note_experiments(late.filter(|_| imports.is_empty()));
                    imports.push(self.import(pair)?);
                }
                Rule::EOI | Rule::plain_definition => {}
                _ => decls.push(self.declaration(pair)?),
            }
        }
        let (forms, element_without_comma) = (std::mem::take(&mut self.forms), self.element_without_comma);
        let references = std::mem::take(&mut self.references);
        Ok(File { id: self.file, attributes, package, imports, decls, references, forms, element_without_comma })
    }

    fn note_experiments<'a>(&mut self, attributes: impl IntoIterator<Item = &'a Attribute>) {
        let mut names = attributes.into_iter().flat_map(experiment::names);
        self.has_open_lists |= names.any(|name| name == Experiment::OpenLists.name());
    }

    fn import(&mut self, pair: Pair<'t>) -> Built<Import> {
        let span = self.span(&pair);
        let mut parts = pair.into_inner();
        let path = self.next(&mut parts.by_ref().rev())?;
        let rename = match parts.next() {
            Some(name) if name.as_str().contains('#') => {
                return self.refuse("an import cannot be named as a definition is", &name);
            }
            name => name.map(|name| self.declared(&name)).transpose()?,
        };
        match self.simple_string(path.clone())? {
            _ if path.as_str().starts_with('#') => self.refuse("an import path cannot have `#` around it", &path),
            ExprKind::String(path) => Ok(Import { rename, path, span }),
            _ => self.refuse("an import path cannot have an interpolation", &path),
        }
    }

    /// A string where only the double-quoted form on one line may stand.
    pub(super) fn simple_string(&mut self, pair: Pair<'t>) -> Built<ExprKind> {
        let quotes = pair.as_str().trim_start_matches('#');
        if quotes.starts_with('\'') || super::literal::is_multiline(quotes) {
            return self.refuse("only a string in double quotes, on one line, can stand here", &pair);
        }
        Ok(super::literal::joined(self.fragments(pair)?, false))
    }

    pub(super) fn block(&mut self, pair: Pair<'t>) -> Built<Struct> {
        let span = self.span(&pair);
        let pairs = pair.into_inner();
        let mut decls = Vec::with_capacity(pairs.len());
        for pair in pairs {
            decls.push(self.declaration(pair)?);
        }
        Ok(Struct { decls, braces: true, span })
    }

    fn declaration(&mut self, pair: Pair<'t>) -> Built<Decl> {
        Ok(match pair.as_rule() {
            Rule::attribute => Decl::Attribute(self.attribute(&pair)),
            Rule::binding => Decl::Let(self.binding(pair)?),
            Rule::comprehension => Decl::Comprehension(self.comprehension(pair)?),
            Rule::ellipsis if pair.as_str() == "..." => Decl::Ellipsis(self.ellipsis(pair)?),
            Rule::ellipsis => return self.refuse("in a struct, `...` takes no value: use `[string]: value`", &pair),
            _ => self.entry(pair)?,
        })
    }

    pub(super) fn attribute(&self, pair: &Pair<'t>) -> Attribute {
        let (name, rest) = pair.as_str().trim_start_matches('@').split_once('(').unwrap_or_default();
        let body = rest.strip_suffix(')').unwrap_or(rest);
        Attribute { name: name.trim_end().into(), body: body.into(), span: self.span(pair) }
    }

    /// The `name = value` of a `let` or a `try`.
    pub(super) fn binding(&mut self, pair: Pair<'t>) -> Built<Let> {
        let span = self.span(&pair);
        let mut parts = pair.into_inner();
        let name = self.named(&self.next(&mut parts)?, "the name of a binding")?;
        Ok(Let { name, value: self.next_expression(&mut parts)?, span })
    }

    fn ellipsis(&mut self, pair: Pair<'t>) -> Built<Ellipsis> {
        let span = self.span(&pair);
        Ok(Ellipsis { value: pair.into_inner().next().map(|value| self.expression(value)).transpose()?, span })
    }

    pub(super) fn list(&mut self, pair: Pair<'t>) -> Built<List> {
        let mut pairs = pair.into_inner();
        let mut list = List { elements: Vec::with_capacity(pairs.len()), ellipsis: None };
        while let Some(pair) = pairs.next() {
            if let Some(Element::Value(previous)) = list.elements.last() {
                self.note_separator(previous.span, &pair);
            }
            match pair.as_rule() {
                Rule::ellipsis => list.ellipsis = Some(self.ellipsis(pair)?),
                Rule::comprehension => list.elements.push(Element::Comprehension(self.comprehension(pair)?)),
                Rule::slice => return self.refuse("a list has no `:` between its elements", &pair),
                Rule::prefix_alias => {
                    self.forms.push((Form::ListAlias, self.span(&pair)));
                    let value = self.next_expression(&mut pairs)?;
                    list.elements.push(Element::Value(self.value_alias(pair, value)?));
                }
                _ => list.elements.push(Element::Value(self.expression(pair)?)),
            }
        }
        Ok(list)
    }

    fn note_separator(&mut self, element: Span, next: &Pair<'t>) {
        let between = self.text.get(element.end as usize - self.offset..next.as_span().start()).unwrap_or_default();
        if !between.lines().any(|line| line.trim_start().starts_with(',')) {
            self.element_without_comma.get_or_insert(element);
        }
    }

    pub(super) fn value_alias(&mut self, alias: Pair<'t>, value: Expr) -> Built<Expr> {
        let name = self.prefix_alias(alias)?;
        let name = self.named(&name, "an alias")?;
        Ok(Expr { span: name.span.to(value.span), kind: ExprKind::Alias(name, Box::new(value)) })
    }
}
