//! Builds fields: the grammar's expressions before a colon are read again as labels, with their aliases and markers.

use super::ast::{Aliases, Decl, Expr, ExprKind, Field, Ident, Label, Presence, Struct};
use super::experiment::Form;
use super::grammar::{Builder, Built, Pair, Rule};
use crate::diagnostic::Problem;
use crate::source::Span;

/// A field without its value.
struct Head {
    label: Label,
    label_span: Span,
    aliases: Option<Box<Aliases>>,
    presence: Presence,
    start: Span,
}

impl Head {
    fn with(self, value: Expr, end: Span) -> Field {
        let Head { label, label_span, aliases, presence, start } = self;
        Field { label, label_span, aliases, presence, value, attributes: Vec::new(), span: start.to(end) }
    }

    fn aliases(&mut self) -> &mut Aliases {
        self.aliases.get_or_insert_with(|| Box::new(Aliases { key: None, field: None }))
    }

    fn mark(&mut self, presence: Presence, at: Span) -> Built<()> {
        if matches!(self.label, Label::Pattern(_)) {
            return Err(Problem::compile("a pattern constraint takes no `?` or `!`", at));
        }
        if self.presence != Presence::Regular {
            return Err(Problem::compile("a label takes only one `?` or `!`", at));
        }
        self.presence = presence;
        Ok(())
    }
}

impl<'t> Builder<'t> {
    /// A field, or an embedding when there is no colon.
    pub(super) fn entry(&mut self, pair: Pair<'t>) -> Built<Decl> {
        let span = self.span(&pair);
        let (mut heads, mut attributes) = (Vec::<Head>::new(), Vec::new());
        let (mut alias, mut last) = (None, None::<Pair<'t>>);
        for part in pair.into_inner() {
            if part.as_rule() == Rule::attribute {
                attributes.push(self.attribute(&part));
                continue;
            }
            if let Some(label) = last.take() {
                self.nested(1, span, |this| this.labels(alias.take(), label, &mut heads))?;
            }
            match (part.as_rule(), heads.last_mut()) {
                (Rule::required, Some(head)) => head.mark(Presence::Required, self.span(&part))?,
                (Rule::optional, Some(head)) => head.mark(Presence::Optional, self.span(&part))?,
                (Rule::identifier, _) => heads.push(self.label(part)?),
                (Rule::prefix_alias, _) => alias = Some(part),
                _ => last = Some(part),
            }
        }
        let last = self.next(&mut last.into_iter())?;
        let mut value = self.nested(heads.len().saturating_sub(1), span, |this| this.expression(last))?;
        let Some(innermost) = heads.pop() else {
            return match (alias, attributes.first()) {
                (Some(alias), _) => self.refuse("an alias must stand before a label or a field's value", &alias),
                (_, Some(first)) => {
                    Err(Problem::compile("expected `,` or a new line before the attribute", first.span))
                }
                _ => Ok(Decl::Embedding(value)),
            };
        };
        if let Some(alias) = alias {
            value = self.value_alias(alias, value)?;
        }
        let mut field = Field { attributes, ..innermost.with(value, span) };
        while let Some(head) = heads.pop() {
            let inner = field.span;
            let block = Struct { decls: vec![Decl::Field(Box::new(field))], braces: false, span: inner };
            field = head.with(Expr { kind: ExprKind::Struct(Box::new(block)), span: inner }, span);
        }
        Ok(Decl::Field(Box::new(field)))
    }

    /// Adds the label that an expression spells, or several if it is dotted.
    fn labels(&mut self, alias: Option<Pair<'t>>, expression: Pair<'t>, heads: &mut Vec<Head>) -> Built<()> {
        let mut parts = expression.into_inner();
        let mut head = self.label(self.next(&mut parts)?)?;
        if let Some(alias) = alias {
            head.start = self.span(&alias);
            let name = self.prefix_alias(alias)?;
            head.aliases().field = Some(self.named(&name, "an alias")?);
        }
        for part in parts {
            let span = self.span(&part);
            match part.as_rule() {
                Rule::optional => head.mark(Presence::Optional, span)?,
                Rule::postfix_alias if head.presence != Presence::Regular => {
                    return self.refuse("the alias goes before the `?`", &part);
                }
                Rule::postfix_alias if head.aliases.is_some() => {
                    return self.refuse("this label has an alias already", &part);
                }
                Rule::postfix_alias => {
                    self.forms.push((Form::PostfixAlias, span));
                    head.aliases = Some(Box::new(self.postfix_alias(part)?));
                }
                Rule::selector | Rule::matching => {
                    self.forms.push((Form::DottedLabel, span));
                    let label =
                        if part.as_rule() == Rule::matching { part } else { self.next(&mut part.into_inner())? };
                    heads.push(std::mem::replace(&mut head, self.label(label)?));
                }
                _ => return self.refuse("expected `:` after the label", &part),
            }
        }
        heads.push(head);
        Ok(())
    }

    fn label(&mut self, pair: Pair<'t>) -> Built<Head> {
        let span = self.span(&pair);
        let mut key = None;
        let label = match pair.as_rule() {
            Rule::identifier => Label::Ident(self.named(&pair, "a label")?),
            Rule::string => match self.simple_string(pair)? {
                ExprKind::String(name) => Label::Quoted(name),
                kind => Label::Dynamic(Expr { kind, span }),
            },
            Rule::parentheses => Label::Dynamic(self.bracketed_label(pair, &mut key)?),
            Rule::list | Rule::matching => Label::Pattern(self.bracketed_label(pair, &mut key)?),
            _ => return self.refuse("a label is an identifier, a string, `(expression)` or `[pattern]`", &pair),
        };
        let aliases = key.map(|key| Box::new(Aliases { key: Some(key), field: None }));
        Ok(Head { label, label_span: span, aliases, presence: Presence::Regular, start: span })
    }

    fn bracketed_label(&mut self, pair: Pair<'t>, key: &mut Option<Ident>) -> Built<Expr> {
        let mut parts = pair.clone().into_inner().peekable();
        if let Some(alias) = parts.next_if(|part| part.as_rule() == Rule::prefix_alias) {
            let name = self.prefix_alias(alias)?;
            *key = self.unless_blank(&name)?;
        }
        match (parts.next(), parts.next()) {
            (Some(only), None) if only.as_rule() == Rule::expression => self.expression(only),
            _ => self.refuse("a pattern constraint has exactly one expression in its brackets", &pair),
        }
    }

    /// The identifier of `X=`.
    pub(super) fn prefix_alias(&mut self, pair: Pair<'t>) -> Built<Pair<'t>> {
        self.forms.push((Form::PrefixAlias, self.span(&pair)));
        self.next(&mut pair.into_inner())
    }

    pub(super) fn postfix_alias(&self, pair: Pair<'t>) -> Built<Aliases> {
        let mut names = pair.clone().into_inner().rev();
        let field = self.unless_blank(&self.next(&mut names)?)?;
        let key = names.next().map(|name| self.unless_blank(&name)).transpose()?.flatten();
        if key.is_none() && field.is_none() {
            return self.refuse("a postfix alias must name something: it cannot be all `_`", &pair);
        }
        Ok(Aliases { key, field })
    }

    fn unless_blank(&self, name: &Pair<'t>) -> Built<Option<Ident>> {
        (name.as_str() != "_").then(|| self.declared(name)).transpose()
    }
}
