//! Calls. A function is a value, so with `size: *len | or`, the call `size("ab")` is 2.
//!
//! `close`, `and` and `or` give conjuncts and not a value, so unification has them.

use crate::diagnostic::ErrorKind;
use crate::eval::Evaluator;
use crate::eval::cycles::structural_cycle;
use crate::eval::store::{Composite, EnvId, Shape, digest, reading};
use crate::eval::values::Likeness;
use crate::ir::{Builtin, Expr, ExprId, Fragment};
use crate::limits;
use crate::source::Span;
use crate::value::{Atom, Cause, Fault, Kinds, Number, Value};

/// How often a call may be nested in itself for the same data, with schemas that may be other ones.
const REPEATS: usize = 6;

/// Names the builtin in a fault, unless that comes from elsewhere in the program.
fn blame(builtin: Builtin, fault: Fault) -> Fault {
    if fault.places().is_empty() { fault.with_prefix(builtin) } else { fault }
}

impl Evaluator<'_> {
    pub(in crate::eval) fn callee(&mut self, expr: ExprId, env: EnvId) -> Result<Builtin, Fault> {
        if let Expr::Function(builtin) = self.core[expr] {
            return Ok(builtin);
        }
        let value = self.place(expr, env).and_then(|node| self.container(node))?;
        self.read_whole(value);
        match &self[value].form.shape {
            Shape::Function(builtin) => Ok(**builtin),
            _ if self[value].form.scalar.is_top() => Err(Fault::incomplete("what is called here has no value yet")),
            _ => Err(Fault::other("what is called here is no function")),
        }
    }

    pub(in crate::eval) fn call(
        &mut self,
        builtin: Builtin,
        arguments: &[ExprId],
        env: EnvId,
        site: Span,
    ) -> Result<Value, Fault> {
        let parameters = builtin.parameters();
        let may_omit = matches!(builtin, Builtin::Library(_, function) if function.last_is_optional);
        if arguments.len() != parameters.len() && !(may_omit && arguments.len() + 1 == parameters.len()) {
            let (takes, given) = (parameters.len() - usize::from(builtin == Builtin::Must), arguments.len());
            return Err(Fault::other(format!("{builtin} takes {takes} argument(s), and is given {given}")));
        }
        if let (Builtin::Error, [message]) = (builtin, arguments) {
            return Err(Fault::other(self.error_message(*message, env)?).with_cause(Cause::Custom));
        }
        let values: Vec<_> = arguments.iter().map(|argument| self.operand(*argument, env)).collect();
        let values = self.fit_arguments(builtin, parameters, values)?;
        self.invoke(builtin, &values, site, false)
    }

    /// An error in any argument counts before another that is incomplete.
    pub(super) fn fit_arguments(
        &mut self,
        builtin: Builtin,
        parameters: &[Kinds],
        mut arguments: Vec<Result<Value, Fault>>,
    ) -> Result<Vec<Value>, Fault> {
        for (argument, kinds) in arguments.iter_mut().zip(parameters).filter(|(_, kinds)| **kinds != Kinds::TOP) {
            if let Ok(value) = argument {
                *argument = self.fit(value, *kinds, "an argument").map_err(|fault| blame(builtin, fault));
            }
        }
        match arguments
            .iter()
            .filter_map(|it| it.as_ref().err().cloned())
            .fold(None, |all, it| Some(Fault::worse(all, it)))
        {
            None => arguments.into_iter().collect(),
            Some(fault) => {
                let atom = |value: &Value| if let Value::Atom(atom) = value { digest(atom) } else { 0 };
                let parts: Vec<u64> =
                    arguments.iter().map(|it| it.as_ref().map_or_else(Fault::signature, atom)).collect();
                Err(fault.with_signature(digest((builtin.to_string(), parts))))
            }
        }
    }

    /// Runs a builtin on arguments that fit, as a function or as a validator.
    pub(super) fn invoke(
        &mut self,
        builtin: Builtin,
        arguments: &[Value],
        site: Span,
        validating: bool,
    ) -> Result<Value, Fault> {
        if builtin != Builtin::Len {
            self.step(arguments.iter().map(|it| if let Value::Atom(atom) = it { reading(atom) } else { 0 }).sum())?;
        }
        if !builtin.parameters().contains(&Kinds::TOP) {
            return self.run(builtin, arguments, validating);
        }
        let repeats = self.repeats(site, arguments)?;
        self.heap.calls.push((site, arguments.to_vec(), repeats));
        let result = self.nested(|this| this.run(builtin, arguments, validating));
        self.heap.calls.pop();
        result
    }

    /// How often in a row this call has come to the same data. `#A: matchN(1, [#A])` does without end.
    fn repeats(&mut self, site: Span, arguments: &[Value]) -> Result<usize, Fault> {
        if self.heap.calls.len() > limits::NESTING_DEPTH {
            return Err(self.halt(Fault::limit("the nesting depth of validators", limits::NESTING_DEPTH)));
        }
        let Some((_, earlier, repeats)) = self.heap.calls.iter().rfind(|call| call.0 == site).cloned() else {
            return Ok(0);
        };
        let is_same = match (earlier.first(), arguments.first()) {
            (Some(Value::Node(a)), Some(Value::Node(b))) => self.is_same(*a, *b, Likeness::Members)?,
            (earlier, subject) => earlier == subject,
        };
        match is_same {
            true if earlier.get(1..) == arguments.get(1..) || repeats == REPEATS => Err(structural_cycle().at(site)),
            true => Ok(repeats + 1),
            false => Ok(0),
        }
    }

    fn run(&mut self, builtin: Builtin, arguments: &[Value], validating: bool) -> Result<Value, Fault> {
        let number = |result: Result<Number, Fault>| result.map(|it| Value::Atom(Atom::Number(it)));
        let holds = |result: Result<(), Fault>| result.map(|()| Value::Atom(Atom::Bool(true)));
        let result = match (builtin, arguments) {
            (Builtin::Len, [value]) => number(Ok(self.length(value).into())),
            (Builtin::Div, [Value::Atom(Atom::Number(x)), Value::Atom(Atom::Number(y))]) => number(x.div(y)),
            (Builtin::Mod, [Value::Atom(Atom::Number(x)), Value::Atom(Atom::Number(y))]) => number(x.modulo(y)),
            (Builtin::Quo, [Value::Atom(Atom::Number(x)), Value::Atom(Atom::Number(y))]) => number(x.quo(y)),
            (Builtin::Rem, [Value::Atom(Atom::Number(x)), Value::Atom(Atom::Number(y))]) => number(x.rem(y)),
            (Builtin::MatchN, [value, count, schemas]) => holds(self.match_n(value, count, schemas)),
            (Builtin::MatchIf, [value, test, then, otherwise]) => holds(self.match_if(value, test, then, otherwise)),
            (Builtin::Must, [_, condition]) => self.must(condition),
            (Builtin::Library(_, function), _) => {
                let run = if validating { function.validate } else { function.run };
                run(self, arguments).map_err(|fault| blame(builtin, fault))
            }
            _ => Err(self.broken("a builtin is run on arguments that do not fit")),
        };
        let result = self.watch(result)?;
        self.charge_all(&result).map(|()| result)
    }

    fn length(&self, value: &Value) -> usize {
        match value {
            Value::Atom(atom) => atom.size(),
            Value::List(elements) => elements.len(),
            Value::Struct(fields) => fields.len(),
            Value::Node(node) => match self[*node].form.composite() {
                Composite::List { length, .. } => length as usize,
                _ => self[*node].form.fields().iter().filter(|field| field.is_data()).count(),
            },
        }
    }

    /// The message of `error`. A part of an interpolation that has no text is shown as CUE.
    fn error_message(&mut self, message: ExprId, env: EnvId) -> Result<String, Fault> {
        let core = self.core;
        let text = |atom: Atom| if let Atom::String(text) = atom { text.to_string() } else { atom.to_string() };
        let Expr::Interpolation { fragments, .. } = &core[message] else {
            let known = self.atom(message, env, Kinds::STRING, "the message");
            return known.map(text).map_err(|it| if it.is_incomplete() { it.with_kind(ErrorKind::Other) } else { it });
        };
        let parts = fragments.iter().map(|fragment| match fragment {
            Fragment::Text(part) => String::from_utf8_lossy(part).into_owned(),
            Fragment::Value(value) => self.atom(*value, env, Kinds::TOP, "a value").map(text).unwrap_or_else(|_| {
                let Ok(node) = self.place(*value, env).and_then(|it| self.value(it)) else { return "_|_".to_owned() };
                // The value that this very call fails, as `self` is, still has its atom.
                let own = self[node].form.scalar.atom.clone().filter(|_| !self.is_settled(node));
                own.map_or_else(|| self.summary(node), text)
            }),
        });
        Ok(parts.collect())
    }
}
