//! The universe block. Each of its identifiers also has a form with `__` in front, which cannot be shadowed.

use super::Resolver;
use crate::ir::{Builtin, Expr};
use crate::source::Span;
use crate::syntax::ast::Comparison;
use crate::syntax::experiment::Experiment;
use crate::syntax::version::Version;
use crate::value::{Atom, Fault, Kinds, Number, Scalar};

const ERROR_ARRIVES: Version = Version(0, 14, 0);
const FLOAT32: &str = "3.40282346638528859811704183484516925440e+38";
const FLOAT64: &str = "1.797693134862315708145274237317043567981e+308";

impl Resolver<'_> {
    pub(super) fn predeclared(&mut self, name: &str, span: Span) -> Expr {
        let plain = name.strip_prefix("__").unwrap_or(name);
        if let Some(value) = basic_type(plain) {
            return self.constant(value, span);
        }
        Expr::Function(match plain {
            "self" if self.has(Experiment::AliasV2) => return self.innermost_block(),
            "self" => return self.refuse(format!("{name} needs @experiment(aliasv2)"), span),
            "len" => Builtin::Len,
            "close" => Builtin::Close,
            "and" => Builtin::And,
            "or" => Builtin::Or,
            "div" => Builtin::Div,
            "mod" => Builtin::Mod,
            "quo" => Builtin::Quo,
            "rem" => Builtin::Rem,
            "error" if self.dialect.version < ERROR_ARRIVES => {
                return self.refuse(format!("{name} needs language version {ERROR_ARRIVES} or later"), span);
            }
            "error" => Builtin::Error,
            "matchN" => Builtin::MatchN,
            "matchIf" => Builtin::MatchIf,
            "must" if self.has(Experiment::DraftMust) => Builtin::Must,
            "closeAll" if self.has(Experiment::DraftCloseAll) => Builtin::CloseAll,
            "closeAll" if name != plain && self.has(Experiment::ExplicitOpen) => Builtin::CloseAll,
            "reclose" if name != plain && self.has(Experiment::ExplicitOpen) => Builtin::Reclose,
            "closeAll" | "reclose" if name != plain => {
                return Expr::Bottom(Fault::other(format!("{name} needs @experiment(explicitopen)")).at(span));
            }
            // A hint to cue's evaluator, which has no meaning as a value.
            "no_sharing" if name != plain => return Expr::Scalar(Scalar::TOP),
            _ => return self.refuse(format!("the identifier {name} is not declared"), span),
        })
    }
}

fn basic_type(name: &str) -> Option<Result<Scalar, Fault>> {
    let kinds = match name {
        "null" => return Some(Ok(Atom::Null.into())),
        "bool" => Kinds::BOOL,
        "int" => Kinds::INT,
        "float" => Kinds::FLOAT,
        "number" => Kinds::NUMBER,
        "string" => Kinds::STRING,
        "bytes" => Kinds::BYTES,
        "uint" => return Some(range(Kinds::INT, "0", None)),
        "rune" => return Some(range(Kinds::INT, "0", Some("0x10FFFF"))),
        "float32" => return Some(range(Kinds::NUMBER, &format!("-{FLOAT32}"), Some(FLOAT32))),
        "float64" => return Some(range(Kinds::NUMBER, &format!("-{FLOAT64}"), Some(FLOAT64))),
        _ => return sized_integer(name),
    };
    Some(Ok(Scalar::of(kinds)))
}

fn sized_integer(name: &str) -> Option<Result<Scalar, Fault>> {
    let (sign, size) = name.split_once("int")?;
    let unused = 128 - [8, 16, 32, 64, 128].into_iter().find(|bits: &u32| bits.to_string() == size)?;
    let (low, high) = match sign {
        "" => ((i128::MIN >> unused).to_string(), (i128::MAX >> unused).to_string()),
        "u" => ("0".to_owned(), (u128::MAX >> unused).to_string()),
        _ => return None,
    };
    Some(range(Kinds::INT, &low, Some(&high)))
}

fn range(kinds: Kinds, low: &str, high: Option<&str>) -> Result<Scalar, Fault> {
    let mut range = Scalar::of(kinds);
    for (op, limit) in [(Comparison::GreaterEqual, Some(low)), (Comparison::LessEqual, high)] {
        let Some(limit) = limit else { continue };
        let bound = Scalar::bound(op, Atom::Number(Number::parse(limit)?))?;
        range = range.meet(&bound).ok_or_else(|| range.conflict(&bound))?;
    }
    Ok(range)
}
