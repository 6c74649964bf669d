//! From the arguments of a load to its programs: one for each package, with the files that are named beside it.

use std::path::Path;
use std::sync::Arc;

use super::import::implied_name;
use super::package::{Candidate, is_directory_path, is_for_tools, split_qualifier};
use super::session::{Role, Session, refusal};
use super::{Build, Entry};
use crate::diagnostic::Problem;
use crate::syntax;

impl Session<'_> {
    pub(super) fn build(&mut self, arguments: &[&str]) -> Result<Build, Problem> {
        let (arguments, mut entries) = (self.loader.sort(arguments)?, Vec::new());
        for argument in arguments.packages {
            let names = if argument.contains("...") { self.expand(argument)? } else { vec![argument.to_owned()] };
            for name in names {
                let package = self.named_package(&name)?;
                self.drafts[package].role = Role::Named;
                entries.push(vec![package]);
            }
        }
        if entries.is_empty() {
            entries.push(Vec::new());
        }
        if !arguments.sources.is_empty() {
            let files = self.named_files(&arguments.sources)?;
            entries.iter_mut().for_each(|packages| packages.extend(files));
        }
        let mut documents = Vec::new();
        for file in &arguments.data {
            documents.extend(self.named_data(file)?);
        }
        let is_apart = self.loader.schema.is_some() || self.loader.keeps_data_apart && !arguments.data.is_empty();
        let parts = match (entries.iter().all(Vec::is_empty), arguments.data.is_empty()) {
            (true, true) => return Err(refusal(ALL_LEFT_OUT)),
            (true, _) if is_apart => return Err(refusal("there is no CUE file or package to check the data against")),
            (_, true) if is_apart => return Err(refusal("a schema is given, but no data file to check against it")),
            _ if is_apart => (0..documents.len()).map(|index| index..index + 1).collect(),
            _ => Vec::from_iter(Some(0..documents.len())),
        };
        let programs = entries.iter().flat_map(|packages| {
            parts.iter().map(|documents| Entry { packages: packages.clone(), documents: documents.clone() })
        });
        let schema = self
            .loader
            .schema
            .as_ref()
            .map(|text| syntax::parse_expression(self.add_source("<schema>", text.clone())?, text));
        let (schema, packages, programs) =
            (schema.transpose()?.map(Arc::new), self.parse_packages()?, programs.collect());
        Ok(Build {
            sources: self.sources.clone(),
            packages,
            documents: documents.into(),
            schema,
            programs,
            is_plain: self.loader.is_plain,
        })
    }

    fn named_package(&mut self, argument: &str) -> Result<usize, Problem> {
        let (location, qualifier) = split_qualifier(argument);
        if !is_directory_path(location) {
            let (directories, name) = (self.locate(location)?, qualifier.map_or_else(|| implied_name(location), Ok)?);
            return self.package(&directories, name);
        }
        let directory = self.loader.files.path(location);
        if !self.loader.files.is_directory(&directory) {
            return Err(refusal(format!("cannot read {location}: there is no such file or directory")));
        }
        self.check_in_module(&directory)?;
        let name = match qualifier {
            Some(name) => name.into(),
            None => self
                .package_name(&directory)?
                .ok_or_else(|| refusal(format!("{location} has no CUE file with a package clause")))?,
        };
        self.package(&[directory], &name)
    }

    /// The package of a directory: the one that is named like it, or else its only one.
    fn package_name(&mut self, directory: &Path) -> Result<Option<Box<str>>, Problem> {
        let mut files = self.headers(directory)?;
        files.retain(|file| file.is_included);
        match directory.file_name().and_then(|name| name.to_str()) {
            Some(name) if files.iter().any(|file| file.is_member() && file.is_of(name)) => Ok(Some(name.into())),
            _ => only_package(&files, "name one, as in `./directory:name`"),
        }
    }

    fn check_in_module(&self, directory: &Path) -> Result<(), Problem> {
        let name = self.loader.files.name(directory);
        if self.module.is_some() && (self.module_of(directory).is_none() || self.is_in_nested_module(directory)) {
            return Err(refusal(format!("{name} is no part of this module: load it from there, as with `-C {name}`")));
        }
        Ok(())
    }

    /// The package that the named CUE files make, unless all are left out.
    fn named_files(&mut self, names: &[&str]) -> Result<Option<usize>, Problem> {
        let (mut files, takes_all) = (Vec::<Candidate>::new(), !self.loader.constrains_named_files);
        for name in names.iter().filter(|name| takes_all || !is_for_tools(Path::new(name))) {
            let file = self.candidate(&self.loader.files.path(name), (*name).to_owned())?;
            files.extend(Some(file).filter(|file| takes_all || file.is_included));
        }
        only_package(&files, "files that are loaded together must be of one package")?;
        if files.is_empty() {
            return Ok(None);
        }
        let package = self.draft(files)?;
        self.drafts[package].role = if takes_all { Role::Named } else { Role::Files };
        Ok(Some(package))
    }
}

const ALL_LEFT_OUT: &str = "every file is left out, by `@if`, `@ignore` or a name that ends in `_test` or `_tool`";

fn only_package(candidates: &[Candidate], advice: &str) -> Result<Option<Box<str>>, Problem> {
    let mut clauses = candidates.iter().filter_map(|candidate| candidate.package.as_ref());
    let Some(first) = clauses.next() else { return Ok(None) };
    match clauses.find(|clause| clause.name != first.name) {
        None => Ok(Some(first.name.clone())),
        Some(other) => {
            let message = format!("found the packages {} and {}: {advice}", first.name, other.name);
            Err(Problem::compile(message, first.span).via(other.span, ""))
        }
    }
}
