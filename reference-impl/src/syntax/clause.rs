//! Builds comprehensions and their clauses.

use super::ast::{Clause, Comprehension, QueryStep, QueryStepKind, Selector};
use super::experiment::Form;
use super::grammar::{Builder, Built, Pair, Rule};
use crate::diagnostic::Problem;

impl<'t> Builder<'t> {
    pub(super) fn comprehension(&mut self, pair: Pair<'t>) -> Built<Box<Comprehension>> {
        let span = self.span(&pair);
        let mut parts = pair.into_inner();
        // Each clause opens a scope around the next.
        let count = parts.clone().take_while(|part| part.as_rule() != Rule::block).count();
        self.nested(count, span, |this| {
            let clauses = parts.by_ref().take(count).map(|part| this.clause(part)).collect::<Built<Vec<_>>>()?;
            for clause in clauses.iter().rev().skip(1) {
                if let Clause::Try { binding: None, span } = clause {
                    return Err(Problem::compile("`try` without a name must be the last clause", *span));
                }
            }
            let body = this.block(this.next(&mut parts)?)?;
            let mut fallback = None;
            if let Some(keyword) = parts.next() {
                this.fallback_keyword(&keyword, &clauses)?;
                fallback = Some(this.block(this.next(&mut parts)?)?);
            }
            Ok(Box::new(Comprehension { clauses, body, fallback, span }))
        })
    }

    fn fallback_keyword(&mut self, keyword: &Pair<'t>, clauses: &[Clause]) -> Built<()> {
        self.forms.push((Form::Fallback, self.span(keyword)));
        match (matches!(clauses, [Clause::If { .. } | Clause::Try { .. }]), keyword.as_str() == "else") {
            (true, false) => self.refuse("use `else` after a single `if` or `try` clause", keyword),
            (false, true) => self.refuse("use `otherwise` after a `for` clause or several clauses", keyword),
            _ => Ok(()),
        }
    }

    fn clause(&mut self, pair: Pair<'t>) -> Built<Clause> {
        let span = self.span(&pair);
        let mut parts = pair.clone().into_inner();
        Ok(match pair.as_rule() {
            Rule::if_clause => Clause::If { condition: self.next_expression(&mut parts)?, span },
            Rule::for_clause => {
                let key = if parts.len() > 2 { Some(self.declared(&self.next(&mut parts)?)?) } else { None };
                let value = self.declared(&self.next(&mut parts)?)?;
                Clause::For { key, value, source: self.next_expression(&mut parts)?, span }
            }
            Rule::try_clause => {
                self.forms.push((Form::Try, span));
                Clause::Try { binding: parts.next().map(|_| self.binding(pair)).transpose()?, span }
            }
            Rule::query_clause => self.query(pair)?,
            _ => Clause::Let(self.binding(pair)?),
        })
    }

    /// A query path. Its steps begin at the first that ranges over members or has an alias.
    fn query(&mut self, pair: Pair<'t>) -> Built<Clause> {
        let span = self.span(&pair);
        let parts: Vec<Pair<'t>> = self.next(&mut pair.clone().into_inner())?.into_inner().collect();
        let first = parts.iter().enumerate().find_map(|(at, part)| match part.as_rule() {
            Rule::every | Rule::matching => Some(at),
            Rule::postfix_alias => at.checked_sub(1),
            _ => None,
        });
        let first = first.filter(|first| *first > 0 && parts.iter().all(|part| part.as_rule() != Rule::binary));
        let Some((source, path)) = first.map(|first| parts.split_at(first)) else {
            return self.refuse("expected `for name in source`, or a query path", &pair);
        };
        self.forms.push((Form::Query, span));
        self.nested(path.len(), span, |this| {
            let source = this.operand(source)?;
            let mut steps: Vec<QueryStep> = Vec::new();
            for part in path {
                let (span, mut inner) = (this.span(part), part.clone().into_inner());
                let kind = match (part.as_rule(), steps.last_mut()) {
                    (Rule::postfix_alias, Some(step)) if step.aliases.is_none() => {
                        step.aliases = Some(this.postfix_alias(part.clone())?);
                        step.span = step.span.to(span);
                        continue;
                    }
                    (Rule::every, _) => QueryStepKind::All,
                    (Rule::matching, _) => QueryStepKind::Matching(this.next_expression(&mut inner)?),
                    (Rule::selector, _) => QueryStepKind::Select(this.selector(part.clone())?),
                    (Rule::subscript, _) if inner.clone().all(|index| index.as_rule() == Rule::expression) => {
                        QueryStepKind::Select(Selector::Computed(this.next_expression(&mut inner)?))
                    }
                    _ => return this.refuse("expected a step of the query path", part),
                };
                steps.push(QueryStep { kind, aliases: None, span });
            }
            Ok(Clause::Query { source, steps, span })
        })
    }
}
