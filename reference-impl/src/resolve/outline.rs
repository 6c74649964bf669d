//! What the resolver finds in one file, for tools that work on its text.

use std::collections::BTreeMap;

use super::Resolver;
use super::scope::{Binding, Scope};
use crate::diagnostic::Error;
use crate::ir::{Core, Labels};
use crate::source::Sources;
use crate::syntax::ast::{File, Ident};
use crate::syntax::outline::Outline;

/// Parses a file, and maps the offset of each reference to that of the label or binding which it names.
///
/// Of a field that is declared several times in its block, that is the last label. A reference to what is predeclared,
/// in another file, or imported without a new name has no entry. The file need not compile.
pub fn outline_with_declarations(text: &str) -> Result<(Outline, BTreeMap<usize, usize>), Error> {
    let (outline, file, sources) = Outline::with_tree(text)?;
    let imports = file.imports.iter().filter_map(|import| import.rename.clone());
    Ok((outline, declarations(&file, imports, &sources)))
}

/// The map of [`outline_with_declarations`], for a file whose imports declare these names.
pub(crate) fn declarations(
    file: &File,
    imports: impl Iterator<Item = Ident>,
    sources: &Sources,
) -> BTreeMap<usize, usize> {
    let (mut core, mut labels) = (Core::default(), Labels::default());
    let mut resolver = Resolver::new(&mut core, &mut labels, sources);
    resolver.found = Some(BTreeMap::new());
    resolver.scopes.push(Scope::block());
    for import in imports {
        // No package is loaded, so the number stands for none.
        resolver.declare_some(Some(&import), Binding::Import(0), false);
    }
    resolver.declarations(&file.decls);
    resolver.found.unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::outline_with_declarations;

    #[test]
    fn each_reference_has_the_declaration_that_the_scopes_give() {
        // `<` stands before a declaration, and `>` before the one reference to it.
        for marked in [
            "a: 1, <a: int, b: >a",
            "a: 1, b: {<a: 2, c: >a}",
            "<a: 1, b: {let a = >a}",
            "x: [<K=string]: >K, y: K",
            "<v: [], for v in >v {}",
            "<v: [], for v in [] {} otherwise {x: >v}",
            "import <s \"strings\"\nx: >s.ToUpper(other)",
            "x: [<X=1, 2, >X]",
        ] {
            let text: String = marked.replace(['<', '>'], "");
            let (declaration, reference) = (marked.find('<').unwrap(), marked.find('>').unwrap() - 1);
            assert_eq!(outline_with_declarations(&text).unwrap().1, [(reference, declaration)].into(), "{marked}");
        }
    }
}
