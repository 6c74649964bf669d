//! Runs a parsed template.

use std::rc::Rc;

use super::datum::Datum;
use super::parse::{Node, Operand, Pipeline, Templates};
use super::{NESTING, functions};
use crate::library::signature::refuse;
use crate::value::{Atom, Fault};

/// How many lists of actions one run may start.
const STEPS: usize = 5_000_000;

pub(super) fn execute(templates: &Templates, data: Datum) -> Result<String, Fault> {
    let mut run: Run = Run { templates, out: String::new(), variables: Vec::new(), depth: 0, steps: 0 };
    run.call("", if data.is_nil() { Datum::Missing } else { data }).map(|()| run.out)
}

struct Run<'a> {
    templates: &'a Templates<'a>,
    out: String,
    variables: Vec<(&'a str, Datum)>,
    depth: usize,
    steps: usize,
}

#[derive(PartialEq)]
enum Flow {
    Next,
    Break,
    Continue,
}

impl<'a> Run<'a> {
    fn call(&mut self, name: &str, dot: Datum) -> Result<(), Fault> {
        let Some(body) = self.templates.get(name) else { return refuse(format!("template {name:?} is not defined")) };
        let outer: Vec<(&str, Datum)> = std::mem::replace(&mut self.variables, vec![("$", dot.clone())]);
        self.nodes(body, &dot).map(|_| self.variables = outer)
    }

    fn nodes(&mut self, nodes: &'a [Node], dot: &Datum) -> Result<Flow, Fault> {
        self.steps += 1;
        if self.steps > STEPS {
            return Err(Fault::limit("the number of steps of a template", STEPS));
        }
        if self.depth > NESTING {
            return Err(Fault::limit("the nesting of a template", NESTING));
        }
        self.depth += 1;
        let scope: usize = self.variables.len();
        let flow = nodes.iter().map(|node| self.node(node, dot)).find(|flow| !matches!(flow, Ok(Flow::Next)));
        self.variables.truncate(scope);
        self.depth -= 1;
        flow.unwrap_or(Ok(Flow::Next))
    }

    fn node(&mut self, node: &'a Node, dot: &Datum) -> Result<Flow, Fault> {
        match node {
            Node::Break => return Ok(Flow::Break),
            Node::Continue => return Ok(Flow::Continue),
            Node::Text(text) => self.out.push_str(text),
            Node::Action(pipeline) => match self.pipeline(pipeline, dot)? {
                _ if !pipeline.variables.is_empty() => {}
                value if value.is_nil() => self.out.push_str("<no value>"),
                value => self.out.push_str(&value.to_string()),
            },
            Node::Call(name, argument) => {
                let argument: Option<Datum> =
                    argument.as_ref().map(|argument| self.pipeline(argument, dot)).transpose()?;
                self.call(name, argument.unwrap_or(Datum::Missing))?;
            }
            Node::Control { keyword, subject, body, otherwise } => {
                let scope: usize = self.variables.len();
                let value: Datum = self.pipeline(subject, dot)?;
                let flow: Flow = match *keyword {
                    "range" if self.range(subject, &value, body)? => Flow::Next,
                    "if" if value.is_true() => self.nodes(body, dot)?,
                    "with" if value.is_true() => self.nodes(body, &value)?,
                    _ => self.nodes(otherwise, dot)?,
                };
                self.variables.truncate(scope);
                return Ok(flow);
            }
        }
        Atom::check_size(self.out.len()).map(|()| Flow::Next)
    }

    /// Says whether there was anything to range over.
    fn range(&mut self, subject: &'a Pipeline, value: &Datum, body: &'a [Node]) -> Result<bool, Fault> {
        let indices = (0..).map(|index: i64| Datum::Int(index.into()));
        let entries: Box<dyn Iterator<Item = (Datum, Datum)>> = match value {
            Datum::Bytes(bytes) => return self.range(subject, &Datum::numbers(bytes), body),
            Datum::List(items) => Box::new(indices.zip(items.iter().cloned())),
            Datum::Map(fields) => {
                Box::new(fields.iter().map(|(key, item)| (Datum::String(Rc::clone(key)), item.clone())))
            }
            Datum::Int(count) => {
                let counted = indices.take_while(move |index| matches!(index, Datum::Int(index) if index < count));
                Box::new(counted.map(|index| (index.clone(), index)))
            }
            Datum::Missing | Datum::Nil => return Ok(false),
            _ => return refuse(format!("template: cannot range over {value}")),
        };
        let mut any: bool = false;
        for (key, item) in entries {
            any = true;
            for (name, value) in subject.variables.iter().rev().zip([item.clone(), key]) {
                *self.variable(name)? = value;
            }
            if self.nodes(body, &item)? == Flow::Break {
                break;
            }
        }
        Ok(any)
    }

    fn variable(&mut self, name: &str) -> Result<&mut Datum, Fault> {
        let found = self.variables.iter_mut().rfind(|(known, _)| *known == name);
        found.map(|(_, value)| value).ok_or_else(|| Fault::other(format!("template: undefined variable {name}")))
    }

    fn pipeline(&mut self, pipeline: &'a Pipeline, dot: &Datum) -> Result<Datum, Fault> {
        let mut piped: Option<Datum> = None;
        for command in &pipeline.commands {
            piped = Some(match (command.as_slice(), piped) {
                ([Operand::Function(name), operands @ ..], piped) => self.apply(name, operands, piped, dot)?,
                ([Operand::Constant(Datum::Nil)], _) => return refuse("template: nil is not a command"),
                ([only], None) => self.operand(only, dot)?,
                _ => return refuse("template: only a function takes arguments"),
            });
        }
        let value: Datum = piped.unwrap_or(Datum::Missing);
        for name in &pipeline.variables {
            if pipeline.declares {
                self.variables.push((name, Datum::Missing));
            }
            *self.variable(name)? = value.clone();
        }
        Ok(if value.is_nil() { Datum::Missing } else { value })
    }

    /// `and` and `or` stop at the first operand that decides them.
    fn apply(
        &mut self,
        name: &str,
        operands: &'a [Operand],
        piped: Option<Datum>,
        dot: &Datum,
    ) -> Result<Datum, Fault> {
        let mut arguments: Vec<Datum> = Vec::new();
        for operand in operands {
            let value: Datum = self.operand(operand, dot)?;
            if name == if value.is_true() { "or" } else { "and" } {
                return Ok(value);
            }
            arguments.push(value);
        }
        arguments.extend(piped);
        functions::call(name, &arguments)
    }

    fn operand(&mut self, operand: &'a Operand, dot: &Datum) -> Result<Datum, Fault> {
        let (start, fields): (Datum, &[&str]) = match operand {
            Operand::Constant(value) => return Ok(value.clone()),
            Operand::Function(name) => return functions::call(name, &[]),
            Operand::Variable("", fields) => (dot.clone(), fields),
            Operand::Variable(name, fields) => (self.variable(name)?.clone(), fields),
            Operand::Group(inner, fields) => (self.pipeline(inner, dot)?, fields),
        };
        fields.iter().try_fold(start, |value, field| match value {
            Datum::Map(fields) => Ok(fields.get(*field).cloned().unwrap_or(Datum::Missing)),
            Datum::Missing => Ok(Datum::Missing),
            _ => refuse(format!("template: cannot select {field} from {}", value.type_name())),
        })
    }
}
