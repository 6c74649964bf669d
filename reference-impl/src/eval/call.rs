//! Calls of builtins.

use super::Evaluator;
use super::cost::reading;
use super::environment::EnvId;
use super::node::Source;
use super::view::View;
use crate::ir::{Builtin, Expr, ExprId, Fragment};
use crate::limits;
use crate::source::Span;
use crate::value::{Atom, Cause, Fault, Kinds, Number, Value};

/// How many references are followed to find a function.
const INDIRECTIONS: usize = 32;

impl Builtin {
    /// The kinds of the arguments. Top stands for an argument that is passed as it is.
    pub(super) fn parameters(self) -> &'static [Kinds] {
        const SIZED: Kinds = Kinds::STRING.or(Kinds::BYTES).or(Kinds::LIST).or(Kinds::STRUCT);
        match self {
            Self::Len => &[SIZED],
            Self::Close => &[Kinds::STRUCT],
            Self::And | Self::Or => &[Kinds::LIST],
            Self::Div | Self::Mod | Self::Quo | Self::Rem => &[Kinds::INT, Kinds::INT],
            Self::Error => &[Kinds::STRING],
            Self::MatchN => &[Kinds::TOP, Kinds::TOP, Kinds::LIST],
            Self::MatchIf => &[Kinds::TOP, Kinds::TOP, Kinds::TOP, Kinds::TOP],
            Self::Must => &[Kinds::TOP, Kinds::TOP],
            Self::Library(_, function) => function.parameters,
        }
    }

    /// Names the builtin in a fault, unless that comes from elsewhere in the program.
    fn blame(self, fault: Fault) -> Fault {
        if fault.places().is_empty() { Fault::new(fault.kind(), format!("{self}: {}", fault.message())) } else { fault }
    }

    /// Whether a call with this many arguments is a validator, which gets its first argument later.
    pub(super) fn validates(self, arguments: usize) -> bool {
        let can_validate = match self {
            Self::Library(_, function) => function.validates,
            _ => matches!(self, Self::MatchN | Self::MatchIf | Self::Must),
        };
        can_validate && arguments + 1 == self.parameters().len()
    }
}

impl Evaluator<'_> {
    /// The function that an expression names, directly or through fields.
    pub(super) fn callee(&mut self, mut expr: ExprId, mut env: EnvId) -> Result<Builtin, Fault> {
        for _ in 0..INDIRECTIONS {
            match self.core[expr] {
                Expr::Function(builtin) => return Ok(builtin),
                Expr::Bottom(ref fault) => return Err(fault.clone()),
                Expr::Reference { .. } => {}
                _ => break,
            }
            let node = self.node_of(expr, env)?;
            let names = |source: &Source| matches!(source, Source::Expr(expr, _) if matches!(self.core[*expr], Expr::Function(_) | Expr::Reference { .. }));
            match self[node].conjuncts.iter().map(|conjunct| conjunct.source).find(names) {
                Some(Source::Expr(inner, inner_env)) => (expr, env) = (inner, inner_env),
                _ if matches!(self.view(node)?, View::Abstract(scalar) if scalar.is_top()) => {
                    return Err(Fault::incomplete("what is called here has no value yet"));
                }
                _ => break,
            }
        }
        Err(Fault::other("what is called here is no function"))
    }

    pub(super) fn call(
        &mut self,
        call: ExprId,
        callee: ExprId,
        arguments: &[ExprId],
        env: EnvId,
    ) -> Result<Value, Fault> {
        let builtin = self.callee(callee, env)?;
        let parameters = builtin.parameters();
        let may_omit = matches!(builtin, Builtin::Library(_, function) if function.last_is_optional);
        if arguments.len() != parameters.len() && !(may_omit && arguments.len() + 1 == parameters.len()) {
            let only_validates = matches!(builtin, Builtin::Must);
            let (takes, given) = (parameters.len() - usize::from(only_validates), arguments.len());
            return Err(Fault::other(format!("{builtin} takes {takes} argument(s), and is given {given}")));
        }
        if let (Builtin::Error, [message]) = (builtin, arguments) {
            return Err(Fault::other(self.error_message(*message, env)?).with_cause(Cause::Custom));
        }
        if matches!(self.core[callee], Expr::Function(Builtin::And | Builtin::Or)) {
            return Ok(Value::Node(self.inline(call, env)));
        }
        let values =
            arguments.iter().map(|argument| self.operand(*argument, env)).collect::<Result<Vec<Value>, Fault>>()?;
        self.invoke(builtin, &values, self.core.span(call), false)
    }

    /// Checks the arguments, and runs the builtin, as a function or as a validator.
    pub(super) fn invoke(
        &mut self,
        builtin: Builtin,
        arguments: &[Value],
        site: Span,
        validating: bool,
    ) -> Result<Value, Fault> {
        let arguments = self.fit_arguments(builtin, builtin.parameters(), arguments)?;
        if builtin != Builtin::Len {
            self.step(arguments.iter().map(|it| if let Value::Atom(atom) = it { reading(atom) } else { 0 }).sum())?;
        }
        if !builtin.parameters().contains(&Kinds::TOP) {
            return self.run_builtin(builtin, &arguments, validating);
        }
        self.enter_call(site, &arguments)?;
        let result = limits::with_stack(|| self.run_builtin(builtin, &arguments, validating));
        self.heap.calls.pop();
        result
    }

    fn run_builtin(&mut self, builtin: Builtin, arguments: &[Value], validating: bool) -> Result<Value, Fault> {
        let integers = |op: fn(&Number, &Number) -> Result<Number, Fault>| match arguments {
            [Value::Atom(Atom::Number(left)), Value::Atom(Atom::Number(right))] => {
                op(left, right).map(|n| Value::Atom(Atom::Number(n)))
            }
            _ => Err(Fault::other(format!("{builtin} takes two integers"))),
        };
        let holds = |result: Result<(), Fault>| result.map(|()| Value::Atom(Atom::Bool(true)));
        let result = match (builtin, arguments) {
            (Builtin::Len, [value]) => self.length(value).map(|length| Value::Atom(Atom::Number(length.into()))),
            (Builtin::Div, _) => integers(Number::div),
            (Builtin::Mod, _) => integers(Number::modulo),
            (Builtin::Quo, _) => integers(Number::quo),
            (Builtin::Rem, _) => integers(Number::rem),
            (Builtin::MatchN, [value, count, schemas]) => holds(self.match_n(value, count, schemas)),
            (Builtin::MatchIf, [value, condition, then, otherwise]) => {
                holds(self.match_if(value, condition, then, otherwise))
            }
            (Builtin::Must, [_, condition]) => self.must(condition),
            (Builtin::Library(_, function), _) => {
                let run = if validating { function.validate } else { function.run };
                run(self, arguments).map_err(|fault| builtin.blame(fault))
            }
            _ => Err(Fault::other(format!("{builtin} can only be called by its own name"))),
        };
        let result = self.watch(result)?;
        self.charge_all(&result).map(|()| result)
    }

    pub(super) fn fit_arguments(
        &mut self,
        builtin: Builtin,
        parameters: &[Kinds],
        arguments: &[Value],
    ) -> Result<Vec<Value>, Fault> {
        let fit = |(argument, kinds): (&Value, &Kinds)| match *kinds {
            Kinds::TOP => Ok(argument.clone()),
            kinds => self.fit(argument, kinds, "an argument").map_err(|fault| builtin.blame(fault)),
        };
        arguments.iter().zip(parameters).map(fit).collect()
    }

    /// The elements of the list in `and(list)` or `or(list)`, if the expression is such a call.
    pub(super) fn list_argument(
        &mut self,
        builtin: Builtin,
        expr: ExprId,
        env: EnvId,
    ) -> Option<Result<Vec<Source>, Fault>> {
        let Expr::Call(callee, arguments) = &self.core[expr] else { return None };
        let (&Expr::Function(called), &[list]) = (&self.core[*callee], &arguments[..]) else { return None };
        (called == builtin).then(|| {
            let list = self.node_of(list, env)?;
            let list = self.composite(list, Kinds::LIST)?;
            Ok(self.data_members(list)?.into_iter().map(Source::Node).collect())
        })
    }

    fn length(&mut self, value: &Value) -> Result<usize, Fault> {
        Ok(match value {
            Value::Atom(Atom::String(text)) => text.len(),
            Value::Atom(Atom::Bytes(bytes)) => bytes.len(),
            Value::Atom(_) => 0,
            Value::List(elements) => elements.len(),
            Value::Struct(fields) => fields.len(),
            Value::Node(node) => {
                self.read_whole(*node);
                let node = &self[*node];
                match (&node.form.fault, node.body()) {
                    (Some(fault), _) => return Err(fault.clone()),
                    (_, Some(body)) if node.form.scalar.kinds == Kinds::LIST => body.elements.len(),
                    _ => node.children().filter(|child| self[*child].is_data()).count(),
                }
            }
        })
    }

    /// The message of `error`. A part of an interpolation that has no text is shown as CUE.
    fn error_message(&mut self, message: ExprId, env: EnvId) -> Result<String, Fault> {
        let core = self.core;
        let text = |atom: Atom| if let Atom::String(text) = atom { text.to_string() } else { atom.to_string() };
        let Expr::Interpolation { fragments, .. } = &core[message] else {
            return self.atom(message, env, Kinds::STRING, "the message").map(text);
        };
        let parts = fragments.iter().map(|fragment| match fragment {
            Fragment::Text(part) => String::from_utf8_lossy(part).into_owned(),
            Fragment::Value(value) => self.atom(*value, env, Kinds::TOP, "a value").map(text).unwrap_or_else(|_| {
                self.node_of(*value, env).map_or_else(|_| "_|_".to_owned(), |node| self.summary(node))
            }),
        });
        Ok(parts.collect())
    }
}
