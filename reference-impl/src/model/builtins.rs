//! Predeclared identifiers, calls and builtin functions.

use super::Interpreter;
use super::concrete::{Form, Value};
use super::operators::all_known;
use super::references;
use super::unification::Expansion;
use super::values::{Answer, Conjunct, Fault, Leaf, Mark, Stop, Tree, caught, error, incomplete};
use crate::diagnostic::ErrorKind;
use crate::syntax::ast::{Comparison, Expr, Presence};
use crate::syntax::experiment::Experiment;
use crate::value::{Atom, Kinds, Number, Scalar};

const FUNCTIONS: [&str; 11] = ["len", "close", "and", "or", "div", "mod", "quo", "rem", "error", "closeAll", "reclose"];

/// `spec.predeclared.types`, `derived`: `uint8` is `int & >=0 & <=255`. Each name also has a form with `__` in front.
pub(super) fn predeclared<'a>(name: &str) -> Answer<Tree<'a>> {
    let name = name.strip_prefix("__").unwrap_or(name);
    let kinds = match name {
        "_" | "no_sharing" => Kinds::TOP,
        "null" => return Ok(Atom::Null.into()),
        "bool" => Kinds::BOOL,
        "int" => Kinds::INT,
        "float" => Kinds::FLOAT,
        "number" => Kinds::NUMBER,
        "string" => Kinds::STRING,
        "bytes" => Kinds::BYTES,
        _ => match FUNCTIONS.into_iter().find(|function| *function == name) {
            Some(function) => return Ok(Leaf::Function(function).into()),
            None => return derived(name),
        },
    };
    Ok(Leaf::Scalar(Scalar::of(kinds)).into())
}

fn derived<'a>(name: &str) -> Answer<Tree<'a>> {
    let sized = name.split_once("int").map(|(sign, bits)| (sign, bits.parse::<u32>()));
    let (low, high): (i128, Option<u128>) = match sized {
        Some(("u", Err(_))) => (0, None),
        Some(("u", Ok(bits))) => (0, Some(u128::MAX >> (128 - bits))),
        Some((_, Ok(bits))) => (i128::MIN >> (128 - bits), Some(u128::MAX >> (129 - bits))),
        _ if name == "rune" => (0, Some(0x10FFFF)),
        _ => return Err(Stop::Unsupported("a sized float, a validator or a draft")),
    };
    let bound = |op, limit: String| Answer::Ok(Scalar::bound(op, Atom::Number(Number::parse(&limit)?))?);
    let upper = high.map(|high| bound(Comparison::LessEqual, high.to_string())).transpose()?;
    let scalars = [Scalar::of(Kinds::INT), bound(Comparison::GreaterEqual, low.to_string())?].into_iter().chain(upper);
    Ok(Tree::all(scalars.map(|scalar| Leaf::Scalar(scalar).into())))
}

impl<'a> Interpreter<'a> {
    /// `spec.calls.arguments`: `len()` and `1(2)` are errors. A function is a value: with `f: len`, `f("ab")` is 2.
    pub(super) fn call(
        &self,
        callee: &'a Expr,
        arguments: &'a [Expr],
        it: &Conjunct<'a>,
        into: &mut Expansion<'a, '_>,
    ) -> Answer<Tree<'a>> {
        let name = match self.operand(&it.part(callee))? {
            value if value.form == Form::Scalar && value.scalar.is_top() => return incomplete("a function"),
            Value { form: Form::Function(name), .. } => name,
            _ => return error("no function"),
        };
        let arguments: Vec<Conjunct<'a>> = arguments.iter().map(|argument| it.part(argument)).collect();
        let closed = |tree: Tree<'a>, is_deep: bool| tree.under(Mark::Closed { is_deep, age: 0 });
        Ok(match (name, &arguments[..]) {
            ("len", [value]) => Atom::Number(self.length(value)?.into()).into(),
            // `spec.close.list`, `spec.closed.other-values`: from v0.18.0 on, `close([1])` is a closed list, and `close(3)` is 3.
            ("close", [value]) if it.env.is_from_v018() => closed(self.expand(value, into)?, false),
            ("close", [value]) => closed(must_be_struct(self.expand(value, into)?), false),
            ("closeAll" | "reclose", _) if !it.env.has(Experiment::ExplicitOpen) => return error("no explicitopen"),
            // `shipped.close-all`: `__closeAll({a: {}})` is closed as a definition is.
            ("closeAll", [value]) => closed(self.expand(value, into)?, true),
            ("reclose", [value]) => {
                let tree = self.expand(value, into)?;
                tree.closed_before_opening().into_iter().fold(tree, closed)
            }
            // `spec.and.unifies`: `and([a, b])` is `a & b`. The elements of a definition stay closed.
            ("and", [list]) => {
                let elements = self.elements(list)?;
                let copies = elements.iter().map(|place| {
                    Ok(references::closed(place.is_in_definition, self.conjuncts_of(place, &it.trail, into)?))
                });
                Tree::all(copies.collect::<Answer<Vec<_>>>()?)
            }
            // `spec.or.disjoins`, `spec.or.empty`: `or([a, b])` is `a | b`, and `or([])` has no value yet.
            ("or", [list]) => match &self.elements(list)?[..] {
                [] => return incomplete("or([])"),
                terms => {
                    let terms = terms.iter().map(|term| (false, Tree::Reference(term.clone().into())));
                    self.disjunction(it, terms.collect(), into)?
                }
            },
            ("div" | "mod" | "quo" | "rem", [x, y]) => Atom::Number(self.division(name, [x, y])?).into(),
            // `spec.error.fails`, `interpolation`: `error("\(1/0)")` fails, as any call does whose arguments do not fit.
            _ => return error(format!("a call of {name}")),
        })
    }

    /// `spec.len.string`, `list`, `struct`: `len("é")`, `len([1, 2, ...])` and `len({a: 1, b: 1, c?: 1})` are 2.
    fn length(&self, value: &Conjunct<'a>) -> Answer<usize> {
        let tree = self.composite(value)?.0.read()?;
        if tree.form() == Form::Scalar {
            let kinds = Kinds::STRING.or(Kinds::BYTES).or(Kinds::LIST).or(Kinds::STRUCT);
            return Ok(self.operand(value)?.atom(kinds)?.size());
        }
        let mut labels = tree.labels();
        labels.retain(|(label, presence)| label.is_data() && *presence == Presence::Regular);
        if matches!(tree.form(), Form::Function(_)) { error("the length of a function") } else { Ok(labels.len()) }
    }

    /// `spec.division.euclidean`, `truncated`: `div(-5, 3)` is -2, and `quo(-5, 3)` is -1.
    fn division(&self, name: &str, operands: [&Conjunct<'a>; 2]) -> Answer<Number> {
        let integers = operands.map(|it| caught(self.operand(it).and_then(|it| it.atom(Kinds::INT))));
        let integers = all_known(integers.into_iter().collect::<Answer<_>>()?)?;
        let [Atom::Number(x), Atom::Number(y)] = &integers[..] else { return error(name) };
        Ok(match name {
            "div" => x.div(y),
            "mod" => x.modulo(y),
            "quo" => x.quo(y),
            _ => x.rem(y),
        }?)
    }
}

/// `spec.close.one-level`: `close(3)` is an error, and `close(_)` waits for a struct.
fn must_be_struct(tree: Tree<'_>) -> Tree<'_> {
    if tree.is_composite() {
        return Tree::all([tree, Leaf::Struct.into()]);
    }
    let waiting = Leaf::Bottom(Fault::new(ErrorKind::Incomplete, "close(_)"));
    Tree::all([tree, Leaf::Scalar(Scalar::of(Kinds::STRUCT)).into(), waiting.into()])
}
