//! Source text that is printed away from its scope. Each name that it does not declare itself is replaced by what it
//! stands for there: a `let` by its expression, a loop variable or an alias by a value or a path.
//! With `let Twice = n + n`, the expression `Twice * 3` is printed as `(n + n) * 3`.

use rustc_hash::FxHashSet;

use super::{Printer, layout};
use crate::eval::Evaluator;
use crate::eval::store::EnvId;
use crate::ir::parts::{Parts, in_comprehension, inside};
use crate::ir::{Builtin, Comprehension, Expr, ExprId, Label, Reference};
use crate::source::Span;
use crate::value::{Atom, NodeId};

impl Evaluator<'_> {
    pub(super) fn expression_text(&mut self, expr: ExprId, env: EnvId, printer: &mut Printer<'_>) -> String {
        self.rebound(self.core.span(expr), vec![(expr, 0)], env, printer)
    }

    pub(super) fn comprehension_text(&mut self, it: &Comprehension, env: EnvId, printer: &mut Printer<'_>) -> String {
        self.rebound(it.span, in_comprehension(it, 0), env, printer)
    }

    fn rebound(&mut self, span: Span, mut parts: Parts, env: EnvId, printer: &mut Printer<'_>) -> String {
        let (Some(sources), core) = (printer.sources, self.core) else { return "_|_".to_owned() };
        let (mut changes, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some((expr, depth)) = parts.pop() {
            if !seen.insert(expr) || self.step(1).is_err() {
                continue;
            }
            match &core[expr] {
                Expr::Reference { path: Reference::Let { up, value }, .. } if span.covers(core.span(*value)) => {
                    parts.push((*value, depth.saturating_sub(*up)));
                }
                other => {
                    parts.extend(inside(other, depth));
                    changes.extend(self.name_text(expr, depth, env, printer).map(|text| (core.span(expr), text)));
                }
            }
        }
        changes.sort();
        let (mut text, mut done) = (String::new(), span.start);
        for (name, replacement) in changes.into_iter().filter(|(name, _)| span.covers(*name)) {
            if name.start >= done {
                // Parentheses around a name are part of its span, and may be those of a dynamic label.
                let parentheses = sources.quote(name).chars().take_while(|c| *c == '(').count();
                let before = sources.quote(Span { start: done, end: name.start, ..span });
                text.extend([before, &"(".repeat(parentheses), &replacement, &")".repeat(parentheses)]);
                done = name.end;
            }
        }
        drop(self.step(text.len()));
        layout::unindented(&(text + sources.quote(Span { start: done, ..span })))
    }

    /// What to print for an expression, if it is a name that is declared outside the text.
    fn name_text(&mut self, expr: ExprId, depth: u32, env: EnvId, printer: &mut Printer<'_>) -> Option<String> {
        let core = self.core;
        let scope = |this: &Self, up: u32| Some(this.scope_up(env, up.checked_sub(depth)?));
        match &core[expr] {
            Expr::Function(builtin @ Builtin::Library(..)) => Some(printer.builtin(*builtin)),
            Expr::Key { up } => Some(operand(&self.heap.labels.key(self[scope(self, *up)?].key))),
            Expr::Reference { path: Reference::Scope { up }, .. } => {
                let node = self[scope(self, *up)?].node;
                self.atom_text(node).or_else(|| self.path_text(node, printer))
            }
            Expr::Reference { path: Reference::Member { up, source }, .. } => {
                let node = self.referent(&Reference::Member { up: 0, source: *source }, scope(self, *up)?).ok()?;
                self.atom_text(node).or_else(|| self.path_text(node, printer))
            }
            Expr::Reference { path: Reference::Field { up, label }, .. } => {
                let holder = self.value(self[scope(self, *up)?].node).ok()?;
                let field = self.find(holder, *label).and_then(|position| self.field_node(holder, position).ok())?;
                let name = self.heap.labels.spell(*label);
                let is_hidden = name.starts_with('_') && !printer.shown.hidden;
                let text =
                    is_hidden.then(|| self.atom_text(field)).flatten().or_else(|| self.path_text(field, printer));
                // No path begins with a quoted label, and the alias that named the field is not printed.
                text.or_else(|| {
                    (name.starts_with('"') && !printer.inside.contains(&field)).then(|| {
                        printer.inside.push(field);
                        let text = self.as_written(field, printer);
                        printer.inside.pop();
                        format!("({text})")
                    })
                })
            }
            Expr::Reference { path: Reference::Let { up, value }, .. } => {
                let (env, levels) = (scope(self, *up)?, printer.levels.checked_sub(1)?);
                let node = self.operand_node(*value, env);
                let field = self.place(*value, env).ok();
                self.atom_text(node).or_else(|| self.path_text(field?, printer)).or_else(|| {
                    printer.levels = levels;
                    let text = crate::limits::with_stack(|| self.expression_text(*value, env, printer));
                    printer.levels += 1;
                    Some(format!("({text})"))
                })
            }
            Expr::Reference { path: Reference::Package(package), .. } => {
                let is_here = |(imported, at): &&(usize, Span)| imported == package && at.file == core.span(expr).file;
                let (_, import) = core.imports.iter().find(is_here)?;
                printer.imports.insert(printer.sources?.quote(*import).to_owned());
                None
            }
            _ => None,
        }
    }

    fn atom_text(&mut self, node: NodeId) -> Option<String> {
        let value = *self.alternatives(node).ok().filter(|all| all.len() == 1)?.first()?;
        self[value].form.scalar.atom.as_ref().filter(|_| self[value].form.fields().is_empty()).map(operand)
    }

    /// A path to a field, from the nearest struct that is being printed, or else from the top of the package.
    fn path_text(&mut self, field: NodeId, printer: &Printer<'_>) -> Option<String> {
        let (root, mut node, mut path) = (self.package(self.heap.entry), field, String::new());
        loop {
            let (label, parent) = (self[node].label, self[node].parent?);
            let name = self.heap.labels.spell(label);
            let is_visible = |above: &NodeId| self[*above].path == self[parent].path;
            path = match label.as_index() {
                _ if label == Label::INLINE => return None,
                Some(index) => format!("[{index}]{path}"),
                None if !name.starts_with('"') && printer.inside.iter().chain([&root]).any(is_visible) => {
                    return Some(name + &path);
                }
                None => format!(".{name}{path}"),
            };
            node = parent;
        }
    }
}

fn operand(atom: &Atom) -> String {
    let text = atom.to_string();
    if text.starts_with('-') { format!("({text})") } else { text }
}
