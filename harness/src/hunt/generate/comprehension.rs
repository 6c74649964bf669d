//! Lists and comprehensions.
//!
//! No comprehension adds to a field that its own clauses read, and no list is made from the fields of a struct: the
//! specification gives neither a single meaning.

use super::block::Block;
use super::scope::Meaning;
use super::shape::{Member, Shape};
use super::{Generator, Topic};

impl Generator {
    /// `l`, a list of one struct, and perhaps a list of numbers.
    pub(super) fn list_field(&mut self, block: &mut Block) {
        let outer = self.scope.clone();
        self.scope.hide("self");
        let (text, member) = if self.uses(Topic::Comprehensions, 50) {
            let source = format!("[{}]", self.number());
            self.scope.declare("v", Meaning::Number);
            self.scope.declare("i", Meaning::Number);
            let body = self.literal(&[]);
            (format!("[for i, v in {source} {}]", body.text), Member::of(body.shape))
        } else {
            let element = self.structure();
            let form = self.pick(&["[@]", "[@]", "[...@]", "[@, ...]"]);
            (form.replace('@', &element.text), Member::of(element.shape))
        };
        if self.chance(20) {
            self.scope = outer.clone();
            self.scope.hide("self");
            let second = if self.dialect.postfix_aliases { "self[0]".to_owned() } else { self.number() };
            block.declarations.push(format!("_w: [{}, {second}]", self.number()));
            self.scope = outer;
            self.scope.declare("_w[1]", Meaning::Number);
        } else {
            self.scope = outer;
        }
        block.declarations.push(format!("l: {text}"));
        block.shape.add("l", &member);
    }

    pub(super) fn comprehension(&mut self, block: &mut Block) {
        let outer = self.scope.clone();
        let (text, shape) = match self.random.u8(..10) {
            0..=3 => self.unconditional(),
            4..=7 => self.conditional(),
            _ => self.copy(),
        };
        self.scope = outer;
        block.declarations.push(text);
        block.shape.merge(&shape);
    }

    /// Clauses that read nothing, so the body may declare anything.
    fn unconditional(&mut self) -> (String, Shape) {
        let clauses =
            self.pick(&["if true", "if true", "if true", "if false", "for v in [1]", "for v in [1, 1] let u = v"]);
        if clauses.starts_with("for") {
            self.scope.declare(if clauses.contains("let") { "u" } else { "v" }, Meaning::Number);
        }
        ["m", "n", "F", "G"].into_iter().for_each(|name| self.scope.hide(name));
        let body = if self.chance(35) { self.block(&[], Self::embedding) } else { self.literal(&[]) };
        (format!("{clauses} {}", body.text), if clauses == "if false" { Shape::default() } else { body.shape })
    }

    /// A condition on the numbers in scope, and a body that adds only new fields.
    fn conditional(&mut self) -> (String, Shape) {
        let condition = self.condition();
        let mut body = self.block(&[], |this, block| {
            if this.chance(35) {
                this.struct_field("k", block);
            } else {
                this.computed_field(block);
            }
        });
        body.shape.fields.values_mut().for_each(|member| member.defined = false);
        (format!("if {condition} {}", body.text), body.shape)
    }

    /// A loop over the fields of a struct.
    fn copy(&mut self) -> (String, Shape) {
        let source = self.reference().filter(|_| self.chance(70)).unwrap_or_else(|| self.literal(&[]));
        let is_apart = source.text.starts_with(['#', '_', 'T', 'x']);
        if is_apart && self.chance(60) {
            (format!("for j, w in {} {{(j): w}}", source.text), Shape { closed: false, ..source.shape })
        } else {
            let body =
                self.pick(&["{\"\\(j)2\": w}", "{\"\\(j)2\": j}", "{o: (j): w}", "if j != \"a\" {o: \"\\(j)\": w}"]);
            (format!("for j, w in {} {body}", source.operand()), Shape::default())
        }
    }
}
