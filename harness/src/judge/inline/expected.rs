//! Takes the expected value of an `eq` apart, into what is wanted at each path. Only its leaves are evaluated.

use std::collections::BTreeSet;

use cue_ref::{Outline, OutlineKind};
use serde_json::Value;

use super::constant::{self, Constant};
use super::field::{Field, directives};
use super::path::{self, Path};
use super::refusal::Refusal;
use super::want::{Members, Tolerance, Want};
use crate::protocol::Selector;

/// How deeply an expected value may nest.
const DEPTH: usize = 100;

/// What a part exports, where it is sure to export one value.
type Export = Result<Value, Tolerance>;

pub(super) fn wants(expression: &str, path: &Path) -> Result<Vec<(Path, Want)>, String> {
    let text = format!("expected: {expression}\n");
    let unparsed = || "the expected value of `eq` is no expression".to_owned();
    let file = Outline::parse(&text).map_err(|_| unparsed())?;
    let field = file.children().first().and_then(|field| Field::read(field, &text)).ok_or_else(unparsed)?;
    let mut reader = Reader { text: &text, wants: Vec::new(), shared: BTreeSet::new(), depth: 0 };
    reader.value(field.value, path, false).map(|_| reader.wants)
}

struct Reader<'t> {
    text: &'t str,
    wants: Vec<(Path, Want)>,
    /// The names that `shareID` has given so far.
    shared: BTreeSet<&'t str>,
    depth: usize,
}

impl<'t> Reader<'t> {
    /// With `is_final`, a default stands for its disjunction.
    fn value(&mut self, part: &'t Outline, path: &Path, is_final: bool) -> Result<Export, String> {
        self.depth += 1;
        let export = match (part.kind(), part.children()) {
            _ if self.depth > DEPTH => Err(format!("the expected value nests past the limit of {DEPTH}")),
            (OutlineKind::Parentheses, [inner]) => self.value(inner, path, is_final),
            (OutlineKind::Struct | OutlineKind::ElidedStruct | OutlineKind::List, _) => {
                self.members(part, path, is_final)
            }
            _ => Ok(self.leaf(part, path, is_final)),
        };
        self.depth -= 1;
        export
    }

    fn leaf(&mut self, part: &Outline, path: &Path, is_final: bool) -> Export {
        let text = &self.text[part.range()];
        let has = |kinds: &[OutlineKind]| part.descendants().any(|inner| kinds.contains(&inner.kind()));
        let constraint = |default| {
            let literals = part.descendants().filter(|inner| inner.kind() == OutlineKind::Literal);
            let literals = literals.map(|literal| self.text[literal.range()].to_owned()).collect();
            Want::Constraint { text: text.to_owned(), literals, default }
        };
        // `_|_` inside an expression stands for what could not be printed, and two structs may differ in closedness alone.
        let is_sketch = has(&[OutlineKind::Attribute])
            || text != "_|_" && text.contains("_|_")
            || has(&[OutlineKind::Disjunction]) && has(&[OutlineKind::Struct]) && !text.contains('*');
        let (want, export) = match constant::evaluate(text).filter(|_| !is_sketch) {
            Some(Constant::Concrete(json)) if is_final || !has(&[OutlineKind::Disjunction, OutlineKind::Struct]) => {
                (Want::Json(json.clone()), Ok(json))
            }
            Some(Constant::Concrete(json)) => (constraint(Some(json.clone())), Ok(json)),
            Some(Constant::Incomplete) => (constraint(None), Err(Tolerance::INCOMPLETE)),
            Some(Constant::Error) if text == "_|_" => (Want::Refusal(Refusal::default()), Err(Tolerance::ANY)),
            _ => (Want::Unseen, Err(Tolerance::ANY)),
        };
        self.wants.push((path.clone(), want));
        export
    }

    fn members(&mut self, part: &'t Outline, path: &Path, is_final: bool) -> Result<Export, String> {
        let (start, is_list) = (self.wants.len(), part.kind() == OutlineKind::List);
        let says = |name: &str| directives(part.children(), self.text).any(|directive| directive.name == name);
        let is_final = is_final || says("final");
        let mut members = Members { is_list, is_ordered: says("checkOrder"), ..Members::default() };
        let (mut exports, mut embedded) = (Vec::new(), None);
        for (index, child) in part.children().iter().enumerate() {
            let field = Field::read(child, self.text);
            match (child.kind(), &field) {
                (_, Some(field @ Field { label: Some(label), is_constraint: false, .. })) => {
                    let export = self.field(field, &path::below(path, label.clone()), is_final)?;
                    match (label, export) {
                        (Selector::Field(_), Some(export)) if !members.listed.contains(label) => {
                            members.listed.push(label.clone());
                            exports.push(export);
                        }
                        (Selector::Field(_), _) => {
                            members.ignored.push(label.clone());
                            members.tolerance = Tolerance::ANY;
                        }
                        (_, export) => members.tolerance.error |= export.is_none_or(|it| it.is_err_and(|it| it.error)),
                    }
                }
                (OutlineKind::Attribute, _) if self.text[child.range()].starts_with("@test(") => {}
                (OutlineKind::Field | OutlineKind::Attribute | OutlineKind::Let | OutlineKind::Ellipsis, _) => {
                    members.tolerance.incomplete |= field.is_some_and(|field| field.is_required);
                    self.wants.push((path.clone(), Want::Unseen));
                }
                (OutlineKind::Comprehension, _) => embedded = Some(self.unseen(path)),
                _ if is_list => {
                    members.listed.push(Selector::Index(index));
                    exports.push(self.value(child, &path::below(path, Selector::Index(index)), is_final)?);
                }
                _ if child.kind() == OutlineKind::Struct || embedded.is_some() => embedded = Some(self.unseen(path)),
                _ => embedded = Some(self.value(child, path, is_final)?),
            }
        }
        exports
            .iter()
            .filter_map(|export| export.as_ref().err())
            .for_each(|tolerance| members.tolerance.add(*tolerance));
        if let Some(export) = embedded {
            if members.tolerance == Tolerance::default() && members.listed.is_empty() {
                return Ok(export);
            }
            // What is embedded is then only a part of the value at this path.
            let inner: Vec<_> = self.wants.drain(start..).filter(|(at, _)| at != path).collect();
            self.wants.extend(inner);
            return Ok(self.unseen(path));
        }
        Ok(self.close(members, exports, path, start))
    }

    /// One want stands for all the members if they are sure to be exported.
    fn close(&mut self, members: Members, exports: Vec<Export>, path: &Path, start: usize) -> Export {
        let tolerance = members.tolerance;
        if tolerance != Tolerance::default() {
            self.wants.push((path.clone(), Want::Members(members)));
            return Err(tolerance);
        }
        let values = exports.into_iter().flatten();
        let name = |label: &Selector| if let Selector::Field(name) = label { name.clone() } else { String::new() };
        let json: Value =
            if members.is_list { values.collect() } else { members.listed.iter().map(name).zip(values).collect() };
        let is_covered =
            |(at, want): &(Path, Want)| matches!(want, Want::Json(_)) && path::is_exported(&at[path.len()..]);
        let rest: Vec<_> = self.wants.drain(start..).filter(|want| !is_covered(want)).collect();
        self.wants.push((path.clone(), Want::Json(json.clone())));
        self.wants.extend(rest);
        self.wants.extend(members.is_ordered.then(|| (path.clone(), Want::Members(members))));
        Ok(json)
    }

    /// `None` for a field that is ignored, and so need not be there.
    fn field(&mut self, field: &Field<'t>, path: &Path, is_final: bool) -> Result<Option<Export>, String> {
        let all: Vec<_> = directives(field.attributes, self.text).collect();
        let find = |name: &str| all.iter().find(|it| it.name == name && it.qualifier.is_none());
        let share = find("shareID").and_then(|directive| directive.value);
        if share.is_some() || all.len() < field.attributes.len() {
            self.wants.push((path.clone(), Want::Unseen));
        }
        let mut export = None;
        if let Some(directive) = find("err") {
            let refusal = Refusal::read(directive)?;
            let at = directive.option("at").map(path::read).transpose()?.unwrap_or_default();
            let exact = Tolerance { incomplete: refusal.may_be_incomplete(), error: refusal.may_be_wrong() };
            export = Some(Err(if at.is_empty() && !directive.has_flag("any") { exact } else { Tolerance::ANY }));
            let want = if directive.has_flag("incorrect") { Want::Unseen } else { Want::Refusal(refusal) };
            self.wants.push(([path.clone(), at].concat(), want));
        }
        Ok(match export {
            _ if find("ignore").is_some() => None,
            None if share.is_some_and(|name| !self.shared.insert(name)) => Some(Err(Tolerance::ANY)),
            None => Some(self.value(field.value, path, is_final || find("final").is_some())?),
            export => export,
        })
    }

    fn unseen(&mut self, path: &Path) -> Export {
        self.wants.push((path.clone(), Want::Unseen));
        Err(Tolerance::ANY)
    }
}
