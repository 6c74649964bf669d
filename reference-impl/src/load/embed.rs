//! Embedded files: under `@extern(embed)`, `field: x @embed(file=a.json)` becomes `field: x & {…}`, with the file's data.
//!
//! As a declaration, the attribute embeds the data in its struct. Only files at or under the folder of the source file
//! can be read, and only those of the same module.

use std::path::Path;

use super::attribute::{Options, conjoin, each_block};
use super::data::record;
use super::format::Format;
use super::session::{Session, refusal};
use crate::diagnostic::Problem;
use crate::syntax::ast::{Attribute, Decl, Expr, ExprKind, File};

/// Whether a file turns embedding on, which is the only thing that `@extern` can turn on.
pub(super) fn is_enabled(file: &File) -> Result<bool, Problem> {
    let late = file.decls.iter().filter_map(|decl| if let Decl::Attribute(it) = decl { Some(it) } else { None });
    let mut externs = file.attributes.iter().chain(late).filter(|attribute| &*attribute.name == "extern");
    let Some(first) = externs.next() else { return Ok(false) };
    let (message, attribute) = match externs.next() {
        _ if file.package.as_ref().is_none_or(|package| package.span < first.span) => {
            ("`@extern` must stand before a package clause", first)
        }
        _ if Options::of(first).name() != "embed" => ("`@extern` takes only `embed`", first),
        Some(second) => ("a file can have only one `@extern`", second),
        None => return Ok(true),
    };
    Err(Problem::compile(message, attribute.span))
}

impl Session<'_> {
    /// `directory` is that of the file.
    pub(super) fn inject_embeds(&mut self, file: &mut File, directory: &Path) -> Result<(), Problem> {
        each_block(&mut file.decls, None, &mut |decls, _| {
            let mut embedded = Vec::new();
            for decl in decls.iter_mut() {
                match decl {
                    Decl::Field(field) => {
                        let values = self.embedded(&field.attributes, directory)?;
                        values.into_iter().for_each(|value| conjoin(&mut field.value, value));
                    }
                    Decl::Attribute(it) => embedded.extend(self.embedded(std::slice::from_ref(it), directory)?),
                    _ => {}
                }
            }
            decls.extend(embedded.into_iter().flat_map(declarations));
            Ok(())
        })?;
        file.decls.extend(self.embedded(&file.attributes, directory)?.into_iter().flat_map(declarations));
        Ok(())
    }

    /// The value of each `@embed` among the attributes.
    fn embedded(&mut self, attributes: &[Attribute], directory: &Path) -> Result<Vec<Expr>, Problem> {
        let embeds = attributes.iter().filter(|attribute| &*attribute.name == "embed");
        embeds.map(|it| self.embed(it, directory).map_err(|problem| problem.via(it.span, "embedded here"))).collect()
    }

    fn embed(&mut self, attribute: &Attribute, directory: &Path) -> Result<Expr, Problem> {
        let options = Options::of(attribute);
        let option = |key| options.get(key).filter(|value| !value.is_empty());
        let format = |name| match option("type") {
            Some(word) => Format::named(word),
            None => Format::of(name, "give one, as in `type=text`"),
        };
        let may_be_empty = options.has_flag("allowEmptyGlob");
        match (option("file"), option("glob")) {
            (Some(_), None) if may_be_empty => Err(refusal("`allowEmptyGlob` needs a `glob`")),
            (Some(name), None) => self.embedded_file(directory, plain_path(name)?, format(name)?),
            (None, Some(pattern)) => {
                let (names, format) = (self.loader.files.glob(directory, plain_path(pattern)?)?, format(pattern)?);
                if names.is_empty() && !may_be_empty {
                    return Err(refusal(format!("{pattern} matches no file: add `allowEmptyGlob` if it need not")));
                }
                let fields = names.iter().map(|name| Ok((&**name, self.embedded_file(directory, name, format)?)));
                let fields: Vec<_> = fields.collect::<Result<_, Problem>>()?;
                Ok(Expr { kind: record(fields.into_iter(), attribute.span), span: attribute.span })
            }
            _ => Err(refusal("`@embed` takes either `file` or `glob`")),
        }
    }

    fn embedded_file(&mut self, directory: &Path, name: &str, format: Format) -> Result<Expr, Problem> {
        if matches!(format, Format::Cue | Format::JsonLines) {
            return Err(refusal(format!("{name}: CUE and JSON Lines can only be embedded with `type=text`")));
        }
        let Some(module) = self.module_of(directory) else {
            return Err(refusal("only a file in a module can embed others, and there is no cue.mod"));
        };
        let (files, path) = (&self.loader.files, directory.join(name));
        let (root, target) = (files.followed(&module.root), files.followed(&path));
        if !target.starts_with(&root) {
            return Err(refusal(format!("cannot embed {name}: a symbolic link leads out of the module")));
        }
        // A vendored module embeds its own files.
        let own = files.followed(directory);
        if target.ancestors().take_while(|above| !own.starts_with(above)).any(|above| files.is_module_root(above)) {
            return Err(refusal(format!("cannot embed {name}: it is in another module")));
        }
        match <[Expr; 1]>::try_from(self.data(&path, format)?) {
            Ok([only]) => Ok(only),
            Err(all) => Err(refusal(format!("cannot embed {name}: it holds {} documents", all.len()))),
        }
    }
}

/// A path that leads only down, and has one spelling.
fn plain_path(path: &str) -> Result<&str, Problem> {
    let is_name =
        |part| matches!(Path::new(part).components().collect::<Vec<_>>()[..], [std::path::Component::Normal(_)]);
    if path.split('/').all(is_name) {
        return Ok(path);
    }
    Err(refusal(format!("cannot embed {path}: the path must be relative, with no `.`, `..` or empty part")))
}

/// To embed a literal of plain fields is to declare them.
fn declarations(value: Expr) -> Vec<Decl> {
    match value.kind {
        ExprKind::Struct(block) => block.decls,
        _ => vec![Decl::Embedding(value)],
    }
}
