//! The syntax tree of a template, and its parser.

use std::collections::HashMap;

use super::datum::Datum;
use super::literal::unquote;
use super::token::{Token, tokens};
use super::{NESTING, functions};
use crate::library::signature::refuse;
use crate::library::strconv::{float, integer};
use crate::value::Fault;

/// The templates that a text defines, by name. The text itself has the empty name.
pub(super) type Templates<'a> = HashMap<String, Vec<Node<'a>>>;

pub(super) enum Node<'a> {
    Text(&'a str),
    Action(Pipeline<'a>),
    /// `if`, `with` or `range`.
    Control {
        keyword: &'a str,
        subject: Pipeline<'a>,
        body: Vec<Node<'a>>,
        otherwise: Vec<Node<'a>>,
    },
    Call(String, Option<Pipeline<'a>>),
    Break,
    Continue,
}

pub(super) struct Pipeline<'a> {
    pub(super) variables: Vec<&'a str>,
    /// Whether the variables are new.
    pub(super) declares: bool,
    pub(super) commands: Vec<Vec<Operand<'a>>>,
}

pub(super) enum Operand<'a> {
    Constant(Datum),
    Function(&'a str),
    /// A variable, or dot if the name is empty, and the fields to select from it.
    Variable(&'a str, Vec<&'a str>),
    Group(Pipeline<'a>, Vec<&'a str>),
}

pub(super) fn parse(source: &str) -> Result<Templates<'_>, Fault> {
    let tokens: Vec<Token> = tokens(source)?;
    let mut parser: Parser = Parser { rest: &tokens, templates: Templates::new(), depth: 0, loops: 0 };
    let main: Vec<Node> = parser.nodes()?;
    if !parser.rest.is_empty() {
        return parser.unexpected();
    }
    parser.define(String::new(), main).map(|()| parser.templates)
}

struct Parser<'t, 'a> {
    rest: &'t [Token<'a>],
    templates: Templates<'a>,
    depth: usize,
    loops: usize,
}

impl<'a> Parser<'_, 'a> {
    /// Of the definitions of one name, all but one must be blank.
    fn define(&mut self, name: String, body: Vec<Node<'a>>) -> Result<(), Fault> {
        let is_blank =
            |nodes: &[Node]| nodes.iter().all(|node| matches!(node, Node::Text(text) if text.trim().is_empty()));
        match self.templates.get(&name) {
            Some(known) if !is_blank(known) && !is_blank(&body) => {
                return refuse(format!("template: {name:?} is defined twice"));
            }
            Some(known) if !is_blank(known) => {}
            _ => drop(self.templates.insert(name, body)),
        }
        Ok(())
    }

    fn unexpected<T>(&self) -> Result<T, Fault> {
        match self.rest {
            [Token::Word(word), ..] | [Token::Open, Token::Word(word), ..] => {
                refuse(format!("template: unexpected {word}"))
            }
            [] => refuse("template: unexpected end of the text"),
            _ => refuse("template: unexpected end of an action"),
        }
    }

    fn eat(&mut self, expected: &[Token<'a>]) -> bool {
        self.rest.strip_prefix(expected).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, expected: &[Token<'a>]) -> Result<(), Fault> {
        if self.eat(expected) { Ok(()) } else { self.unexpected() }
    }

    fn word(&mut self) -> Result<&'a str, Fault> {
        let [Token::Word(word), rest @ ..] = self.rest else { return self.unexpected() };
        self.rest = rest;
        Ok(word)
    }

    fn keyword(&mut self, among: &[&'a str]) -> Option<&'a str> {
        among.iter().copied().find(|keyword| self.eat(&[Token::Word(keyword)]))
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        if self.depth >= NESTING {
            return Err(Fault::limit("the nesting of a template", NESTING));
        }
        self.depth += 1;
        parse(self).inspect(|_| self.depth -= 1)
    }

    /// Up to an `end`, an `else`, or the end of the text.
    fn nodes(&mut self) -> Result<Vec<Node<'a>>, Fault> {
        let mut nodes: Vec<Node> = Vec::new();
        loop {
            match self.rest {
                [] | [Token::Open, Token::Word("end" | "else"), ..] => return Ok(nodes),
                [first, rest @ ..] => {
                    self.rest = rest;
                    nodes.push(if let Token::Text(text) = first {
                        Node::Text(text)
                    } else {
                        self.nested(Self::action)?
                    });
                }
            }
        }
    }

    fn action(&mut self) -> Result<Node<'a>, Fault> {
        let node: Node = match self
            .keyword(&["if", "with", "range", "define", "block", "template", "break", "continue"])
        {
            None => Node::Action(self.pipeline()?),
            Some("break") if self.loops > 0 => Node::Break,
            Some("continue") if self.loops > 0 => Node::Continue,
            Some(keyword @ ("break" | "continue")) => return refuse(format!("template: {keyword} outside a range")),
            Some(keyword @ ("define" | "block" | "template")) => self.named(keyword)?,
            Some(keyword) => self.control(keyword)?,
        };
        self.expect(&[Token::Close]).map(|()| node)
    }

    fn named(&mut self, keyword: &str) -> Result<Node<'a>, Fault> {
        let name: String = unquote(self.word()?)?;
        let has_argument: bool = keyword != "define" && !self.rest.starts_with(&[Token::Close]);
        let argument: Option<Pipeline> = has_argument.then(|| self.pipeline()).transpose()?;
        if keyword != "template" {
            self.expect(&[Token::Close])?;
            let loops: usize = std::mem::take(&mut self.loops);
            let body: Vec<Node> = self.nodes()?;
            self.loops = loops;
            self.expect(&[Token::Open, Token::Word("end")])?;
            self.define(name.clone(), body)?;
        }
        Ok(if keyword == "define" { Node::Text("") } else { Node::Call(name, argument) })
    }

    fn control(&mut self, keyword: &'a str) -> Result<Node<'a>, Fault> {
        let subject: Pipeline = self.pipeline()?;
        self.expect(&[Token::Close])?;
        self.loops += usize::from(keyword == "range");
        let body: Vec<Node> = self.nodes()?;
        self.loops -= usize::from(keyword == "range");
        let mut otherwise: Vec<Node> = Vec::new();
        if self.eat(&[Token::Open, Token::Word("else")]) {
            if keyword != "range" && self.keyword(&[keyword]).is_some() {
                otherwise.push(self.nested(|parser| parser.control(keyword))?);
                return Ok(Node::Control { keyword, subject, body, otherwise });
            }
            self.expect(&[Token::Close])?;
            otherwise = self.nodes()?;
        }
        self.expect(&[Token::Open, Token::Word("end")]).map(|()| Node::Control { keyword, subject, body, otherwise })
    }

    fn pipeline(&mut self) -> Result<Pipeline<'a>, Fault> {
        use Token::Word;
        let (variables, sign, rest): (Vec<&str>, &str, _) = match self.rest {
            [Word(only), Word(sign @ (":=" | "=")), rest @ ..] => (vec![only], sign, rest),
            [Word(key), Word(","), Word(value), Word(sign @ (":=" | "=")), rest @ ..] => (vec![key, value], sign, rest),
            rest => (Vec::new(), "", rest),
        };
        if !variables.iter().all(|name| name.starts_with('$')) {
            return self.unexpected();
        }
        self.rest = rest;
        let mut commands: Vec<Vec<Operand>> = vec![self.command()?];
        while self.eat(&[Word("|")]) {
            commands.push(self.command()?);
        }
        Ok(Pipeline { variables, declares: sign == ":=", commands })
    }

    fn command(&mut self) -> Result<Vec<Operand<'a>>, Fault> {
        let mut operands: Vec<Operand> = vec![self.operand()?];
        while matches!(self.rest, [Token::Word(word), ..] if !word.starts_with(['|', ')'])) {
            operands.push(self.operand()?);
        }
        Ok(operands)
    }

    fn operand(&mut self) -> Result<Operand<'a>, Fault> {
        let fields = |chain: &'a str| chain.split('.').skip(1).filter(|field| !field.is_empty()).collect();
        let word: &str = self.word()?;
        Ok(Operand::Constant(match word {
            "(" => {
                let inner: Pipeline = self.nested(Self::pipeline)?;
                let closing: &str = self.word()?;
                return Ok(Operand::Group(inner, fields(closing)));
            }
            "nil" => Datum::Nil,
            "true" | "false" => Datum::Bool(word == "true"),
            _ if word.starts_with(['"', '`']) => Datum::String(unquote(word)?.into()),
            _ if word.starts_with('\'') => Datum::Int(unquote(word)?.chars().next().map_or(0, u32::from).into()),
            _ if word.trim_start_matches(['+', '-', '.']).starts_with(|c: char| c.is_ascii_digit()) => {
                integer::parse(word, 0).map(Datum::Int).or_else(|_| float::parse(word, 64).map(Datum::Float))?
            }
            _ if word.starts_with(['$', '.']) => {
                return Ok(Operand::Variable(word.split('.').next().unwrap_or_default(), fields(word)));
            }
            _ if functions::exists(word) => return Ok(Operand::Function(word)),
            _ => return refuse(format!("template: {word} is not a function")),
        }))
    }
}
