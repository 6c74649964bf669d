//! Regular expressions. CUE's are RE2, so each is translated to the syntax of the regex crate.

mod class;
mod translate;

use std::cell::RefCell;
use std::rc::Rc;

use regex::{Regex, RegexBuilder};
use rustc_hash::FxHashMap;

use super::Fault;
use crate::diagnostic::ErrorKind;
use crate::limits::PATTERN_SIZE;

/// The room that a compiled expression is given, in bytes. The first that is enough counts as its size.
const ROOMS: [usize; 3] = [256 << 10, 4 << 20, 64 << 20];

/// How many bytes of compiled expressions a thread keeps.
const CACHED: usize = 256 << 20;

/// How deeply groups, classes and repetitions may nest. The compiler recurses.
const NESTING: u32 = 250;

thread_local! {
    /// The compiled expressions, and their size.
    static CACHE: RefCell<(FxHashMap<String, Rc<Regex>>, usize)> = RefCell::default();
}

pub(crate) fn compile(pattern: &str) -> Result<Rc<Regex>, Fault> {
    if let Some(known) = CACHE.with_borrow(|(cache, _)| cache.get(pattern).cloned()) {
        return Ok(known);
    }
    let (regex, room) = build(pattern)?;
    CACHE.with_borrow_mut(|(cache, size)| {
        if *size + room > CACHED {
            (*cache, *size) = Default::default();
        }
        *size += room;
        cache.insert(pattern.to_owned(), Rc::clone(&regex));
    });
    Ok(regex)
}

/// Refuses an expression that is past a limit. Most are too short for that, and are not compiled before their use.
pub(super) fn check_limits(pattern: &str) -> Result<(), Fault> {
    let counts =
        pattern.split('}').filter_map(|part| part.trim_end_matches(',').rsplit(['{', ',']).next()?.parse().ok());
    let unrolled: usize = counts.fold(pattern.len(), |size, count: usize| size.saturating_mul(count.max(1)));
    let may_be_past: bool = pattern.len() > NESTING as usize || unrolled > 2_000;
    match may_be_past.then(|| compile(pattern)) {
        Some(Err(fault)) if fault.kind() == ErrorKind::Limit => Err(fault),
        _ => Ok(()),
    }
}

fn build(pattern: &str) -> Result<(Rc<Regex>, usize), Fault> {
    if pattern.len() > PATTERN_SIZE {
        return Err(Fault::limit("the size of a regular expression", format_args!("{PATTERN_SIZE} bytes")));
    }
    let invalid = |why: &str| Fault::other(format!("invalid regular expression {pattern:?}: {why}"));
    let translated: String = translate::translate(pattern).map_err(invalid)?;
    for room in ROOMS {
        let why: String = match RegexBuilder::new(&translated).size_limit(room).nest_limit(NESTING).build() {
            Ok(regex) => return Ok((Rc::new(regex), room)),
            Err(regex::Error::CompiledTooBig(_)) => continue,
            Err(error) => error.to_string(),
        };
        return Err(match why.rsplit("error: ").next().unwrap_or_default() {
            why if why.contains("nested parentheses") => Fault::limit("the nesting of a regular expression", NESTING),
            why => invalid(why),
        });
    }
    Err(Fault::limit("the size of a compiled regular expression", format_args!("{} bytes", ROOMS[2])))
}
