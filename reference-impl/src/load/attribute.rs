//! What `@tag` and `@embed` share: their arguments, the walk that finds them, and the way that they add a value.

use crate::diagnostic::Problem;
use crate::limits::with_stack;
use crate::syntax;
use crate::syntax::ast::{Attribute, Clause, Comprehension, Decl, Element, Expr, ExprKind, Fragment, Label, Presence};

/// The arguments of an attribute, such as `name`, `key=value` and `key="a, b"`.
pub(super) struct Options(Vec<(Option<String>, String)>);

impl Options {
    pub(super) fn of(attribute: &Attribute) -> Self {
        let string = |text: &str| match syntax::parse_expression(attribute.span.file, text).ok()?.kind {
            ExprKind::String(text) => Some(text.into()),
            ExprKind::Bytes(bytes) => String::from_utf8(bytes.into()).ok(),
            _ => None,
        };
        let unquoted = |text: &str| string(text).unwrap_or_else(|| text.trim().to_owned());
        let options = arguments(&attribute.body).into_iter().map(|argument| match argument.split_once('=') {
            Some((key, value)) if !key.contains(['"', '\'']) => (Some(key.trim().to_owned()), unquoted(value)),
            _ => (None, unquoted(argument)),
        });
        Self(options.collect())
    }

    /// The first argument, if it has no key.
    pub(super) fn name(&self) -> &str {
        self.0.first().filter(|(key, _)| key.is_none()).map_or("", |(_, name)| name)
    }

    pub(super) fn get(&self, wanted: &str) -> Option<&str> {
        self.0.iter().find(|(key, _)| key.as_deref() == Some(wanted)).map(|(_, value)| &**value)
    }

    pub(super) fn has_flag(&self, wanted: &str) -> bool {
        self.0.iter().any(|(key, word)| key.is_none() && word == wanted)
    }
}

/// Splits at the commas that are outside quotes and brackets.
fn arguments(body: &str) -> Vec<&str> {
    let (mut quote, mut is_escaped, mut depth) = (None, false, 0);
    let is_separator = |c: char| {
        match (quote, c) {
            _ if std::mem::take(&mut is_escaped) => {}
            (Some(_), '\\') => is_escaped = true,
            (Some(open), _) => quote = quote.filter(|_| c != open),
            (None, '"' | '\'') => quote = Some(c),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            (None, _) => return c == ',' && depth == 0,
        }
        false
    };
    body.split(is_separator).collect()
}

/// Makes `value` into `value & injected`.
pub(super) fn conjoin(value: &mut Expr, injected: Expr) {
    match &mut value.kind {
        ExprKind::Alias(_, aliased) => conjoin(aliased, injected),
        ExprKind::Conjunction(all) => all.push(injected),
        kind => {
            let written = Expr { kind: std::mem::replace(kind, ExprKind::Null), span: value.span };
            *kind = ExprKind::Conjunction(vec![written, injected]);
        }
    }
}

/// What a block lies in, if that keeps its fields from having one fixed path.
pub(super) type Within = Option<&'static str>;

pub(super) const CONSTRAINT: &str = "an optional, required or pattern field";

type Visit<'v> = dyn FnMut(&mut Vec<Decl>, Within) -> Result<(), Problem> + 'v;

/// Visits a block after all the blocks in it, so that what a visit adds is not visited.
pub(super) fn each_block(decls: &mut Vec<Decl>, within: Within, visit: &mut Visit) -> Result<(), Problem> {
    decls.iter_mut().try_for_each(|decl| match decl {
        Decl::Field(field) => {
            let is_constraint = field.presence != Presence::Regular || matches!(field.label, Label::Pattern(_));
            in_value(&mut field.value, within.or(is_constraint.then_some(CONSTRAINT)), visit)
        }
        Decl::Embedding(value) => in_value(value, within, visit),
        Decl::Let(binding) => in_value(&mut binding.value, within, visit),
        Decl::Comprehension(inner) => in_comprehension(inner, Some("a comprehension"), visit),
        Decl::Ellipsis(_) | Decl::Attribute(_) => Ok(()),
    })?;
    visit(decls, within)
}

fn in_comprehension(comprehension: &mut Comprehension, within: Within, visit: &mut Visit) -> Result<(), Problem> {
    for clause in &mut comprehension.clauses {
        match clause {
            Clause::For { source: value, .. }
            | Clause::Query { source: value, .. }
            | Clause::If { condition: value, .. } => {
                in_value(value, within, visit)?;
            }
            Clause::Let(binding) | Clause::Try { binding: Some(binding), .. } => {
                in_value(&mut binding.value, within, visit)?
            }
            Clause::Try { binding: None, .. } => {}
        }
    }
    let mut blocks = [&mut comprehension.body].into_iter().chain(&mut comprehension.fallback);
    blocks.try_for_each(|block| each_block(&mut block.decls, within, visit))
}

fn in_value(value: &mut Expr, within: Within, visit: &mut Visit) -> Result<(), Problem> {
    with_stack(|| {
        let operands: Vec<&mut Expr> = match &mut value.kind {
            ExprKind::Struct(block) => return each_block(&mut block.decls, within, visit),
            ExprKind::List(list) => {
                let within = Some("a list");
                list.elements.iter_mut().try_for_each(|element| match element {
                    Element::Value(value) => in_value(value, within, visit),
                    Element::Comprehension(inner) => in_comprehension(inner, within, visit),
                })?;
                return list
                    .ellipsis
                    .iter_mut()
                    .flat_map(|it| &mut it.value)
                    .try_for_each(|it| in_value(it, within, visit));
            }
            ExprKind::Paren(inner)
            | ExprKind::Alias(_, inner)
            | ExprKind::Closed(inner)
            | ExprKind::Open(inner)
            | ExprKind::Optional(inner)
            | ExprKind::Unary(_, inner)
            | ExprKind::Select(inner, _)
            | ExprKind::Slice { list: inner, .. } => vec![inner],
            ExprKind::Index(container, index) => vec![container, index],
            ExprKind::Conjunction(all) | ExprKind::Call(_, all) => all.iter_mut().collect(),
            ExprKind::Disjunction(all) => all.iter_mut().map(|term| &mut term.value).collect(),
            ExprKind::Binary(first, rest) => rest.iter_mut().map(|(_, it)| it).chain([&mut **first]).collect(),
            ExprKind::Interpolation { fragments, .. } => fragments
                .iter_mut()
                .filter_map(|it| if let Fragment::Value(it) = it { Some(it) } else { None })
                .collect(),
            _ => Vec::new(),
        };
        operands.into_iter().try_for_each(|operand| in_value(operand, within, visit))
    })
}
