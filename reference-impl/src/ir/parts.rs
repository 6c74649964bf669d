//! The expressions inside an expression, and the scopes outside it that they refer to.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::{Clause, Comprehension, Core, Decl, Element, Expr, ExprId, Fragment, Reference, Tail};
use crate::limits::NESTING_DEPTH;

/// Expressions, each with the number of scopes that have been opened around it.
pub(crate) type Parts = Vec<(ExprId, u32)>;

/// For each expression that has been asked about, the scopes outside it that it needs: how far up each is, in order.
#[derive(Default)]
pub(crate) struct NeededScopes {
    known: FxHashMap<ExprId, Scopes>,
    /// The values of the lets that are being looked at.
    lets: FxHashSet<ExprId>,
}

type Scopes = SmallVec<[u32; 4]>;

impl NeededScopes {
    /// How many scopes up the nearest one is that an expression refers to, if it refers to any.
    pub(crate) fn nearest(&mut self, core: &Core, expr: ExprId) -> Option<u32> {
        self.of(core, expr).first().copied()
    }

    fn of(&mut self, core: &Core, expr: ExprId) -> Scopes {
        match core[expr] {
            Expr::Scalar(_) => return Scopes::new(),
            Expr::Key { up } | Expr::Reference { path: Reference::Field { up, .. } | Reference::Scope { up }, .. } => {
                return smallvec![up];
            }
            _ => {}
        }
        if let Some(known) = self.known.get(&expr) {
            return known.clone();
        }
        let mut scopes = match core[expr] {
            Expr::Reference {
                path: Reference::Let { up, .. } | Reference::Member { up, .. } | Reference::Tried { up, .. },
                ..
            } => smallvec![up],
            Expr::Reference { path: Reference::Dynamic(_), .. } => smallvec![0],
            _ => Scopes::new(),
        };
        crate::limits::with_stack(|| {
            if let Expr::Reference { path: Reference::Let { up, value }, .. } = core[expr] {
                // Lets may refer to one another in a circle, and then any scope may be needed.
                let is_circle = !self.lets.insert(value);
                let own = if is_circle { (0..NESTING_DEPTH as u32).collect() } else { self.of(core, value) };
                if !is_circle {
                    self.lets.remove(&value);
                }
                scopes.extend(own.into_iter().map(|it| it + up));
            }
            for (part, depth) in inside(&core[expr], 0) {
                scopes.extend(self.of(core, part).into_iter().filter_map(|it| it.checked_sub(depth)));
            }
        });
        scopes.sort_unstable();
        scopes.dedup();
        self.known.insert(expr, scopes.clone());
        scopes
    }
}

/// The expressions directly inside one.
pub(crate) fn inside(expr: &Expr, depth: u32) -> Parts {
    let operands: Vec<ExprId> = match expr {
        Expr::Struct(literal) => {
            return literal.decls.iter().flat_map(|decl| in_declaration(decl, depth + 1)).collect();
        }
        Expr::List(literal) => {
            let depth = depth + 1;
            let elements = literal.elements.iter().flat_map(|element| match element {
                Element::Value(value) => vec![(*value, depth)],
                Element::Comprehension(comprehension) => in_comprehension(comprehension, depth),
            });
            let rest = if let Tail::Rest(rest) = literal.tail { Some((rest, depth)) } else { None };
            return elements.chain(rest).collect();
        }
        Expr::Named(value) => return vec![(*value, depth + 1)],
        Expr::Conjunction(all) => all.to_vec(),
        Expr::Disjunction { terms: all, .. } => all.iter().map(|disjunct| disjunct.value).collect(),
        Expr::Open(operand)
        | Expr::Unary(_, operand)
        | Expr::Failure { operand, .. }
        | Expr::Reference { path: Reference::Select(operand, _) | Reference::Tried { operand, .. }, .. } => {
            vec![*operand]
        }
        Expr::Reference { path: Reference::Index { container, index, .. }, .. } => vec![*container, *index],
        Expr::Binary(first, rest) => rest.iter().map(|(_, operand)| *operand).chain([*first]).collect(),
        Expr::Interpolation { fragments, .. } => fragments
            .iter()
            .filter_map(|it| if let Fragment::Value(value) = it { Some(*value) } else { None })
            .collect(),
        Expr::Slice { list, low, high } => [Some(*list), *low, *high].into_iter().flatten().collect(),
        Expr::Call(callee, arguments) => arguments.iter().chain([callee]).copied().collect(),
        _ => Vec::new(),
    };
    operands.into_iter().map(|operand| (operand, depth)).collect()
}

fn in_declaration(decl: &Decl, depth: u32) -> Parts {
    match decl {
        Decl::Field { value, .. } | Decl::Embedding(value) => vec![(*value, depth)],
        Decl::Dynamic { label, value, .. } => vec![(*label, depth), (*value, depth)],
        Decl::Pattern { pattern, value, scoped } => vec![(*pattern, depth), (*value, depth + u32::from(*scoped))],
        Decl::Comprehension(comprehension) => in_comprehension(comprehension, depth),
    }
}

pub(crate) fn in_comprehension(comprehension: &Comprehension, mut depth: u32) -> Parts {
    let mut parts: Parts = comprehension.fallback.map(|fallback| (fallback, depth)).into_iter().collect();
    for clause in &comprehension.clauses {
        match clause {
            Clause::For { source, pattern } => {
                parts.extend(pattern.iter().chain([source]).map(|part| (*part, depth)));
                depth += 1;
            }
            Clause::If(value) | Clause::Try { value, .. } => parts.push((*value, depth)),
        }
    }
    parts.push((comprehension.body, depth));
    parts
}
