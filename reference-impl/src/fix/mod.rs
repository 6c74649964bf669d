//! Migration to `aliasv2`, `explicitopen`, `openlists` and language v0.18.0: a rewrite by span, then a proof that the
//! meaning is kept.
//!
//! `survey` reads what the text shows of closers, and `rewrite` edits a file by that. `comparison` finds where two
//! programs differ. `run` goes back and forth between the two.

mod comparison;
mod contrast;
mod goal;
mod migration;
mod rewrite;
mod run;
mod survey;
mod version;

use std::collections::BTreeMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

pub use self::contrast::Contrast;
pub use self::goal::Goal;
pub use self::migration::{Change, Migration};
use self::run::Run;
use crate::diagnostic::Error;
use crate::load::Loader;

impl Loader {
    /// Migrates as many of the files or packages that the arguments name as can be proved to keep their meaning.
    ///
    /// The others are [left out](Migration::left_out). It is an error only if the arguments or the module file are wrong.
    ///
    /// ```
    /// use cue_ref::{Goal, Loader};
    ///
    /// let loader = Loader::in_memory([]).file("a.cue", "#A: a: 1\n#B: {#A, b: 2}\n").file("b.cue", "x: missing\n");
    /// let migration = loader.migrate_to(&["./..."], &Goal::version("v0.18.0")?.minimal())?;
    /// assert_eq!(migration.changes()[0].after, "@version(v0.18.0)\n\n#A: a: 1\n#B: {#A..., b: 2}\n");
    /// assert_eq!(migration.left_out()[0].0, "b.cue");
    /// # Ok::<(), cue_ref::Error>(())
    /// ```
    pub fn migrate_to(&self, arguments: &[impl AsRef<str>], goal: &Goal) -> Result<Migration, Error> {
        let arguments: Vec<&str> = arguments.iter().map(AsRef::as_ref).collect();
        if let Some(version) = goal.version
            && let Some(module) = self.module_text()?
        {
            return version::raise(self, &arguments, (goal, version), module);
        }
        Ok(Run::new(self, &self.units(&arguments)?, goal, None).finish())
    }

    /// Migrates the files or packages that the arguments name to [some experiments](Goal::experiments). Only files that lie
    /// beside the packages and do not load are left out.
    ///
    /// It is an error of the kind [`ErrorKind::Other`](crate::ErrorKind::Other) when no rewrite keeps the meaning: that
    /// says where it differs.
    pub fn migrate(&self, arguments: &[impl AsRef<str>], experiments: &[impl AsRef<str>]) -> Result<Migration, Error> {
        let (migration, proof) = self.try_migration(arguments, experiments)?;
        proof.map(|()| migration)
    }

    /// As [`Self::migrate`], but gives the rewrite beside the outcome of its proof, so that one which fails can be shown.
    pub fn try_migration(
        &self,
        arguments: &[impl AsRef<str>],
        experiments: &[impl AsRef<str>],
    ) -> Result<(Migration, Result<(), Error>), Error> {
        let mut migration = self.migrate_to(arguments, &Goal::experiments(experiments)?)?;
        migration.obstacle.take().map_or(Ok(()), Err)?;
        let unproved = std::mem::take(&mut migration.unproved);
        let (failed, left_out): (Vec<_>, _) =
            migration.left_out.into_iter().partition(|(name, _)| unproved.iter().any(|change| change.name == *name));
        migration.left_out = left_out;
        migration.changes.extend(unproved);
        Ok((migration, failed.into_iter().next().map_or(Ok(()), |(_, why)| Err(why))))
    }
}

/// Migrates files in memory, and returns them all, changed or not.
///
/// The `.cue` files at the top are one program, and so is each package in a folder. `cue.mod` is left alone.
///
/// ```
/// let files = [("in.cue".to_owned(), "[Name=string]: id: Name\n".to_owned())];
/// let fixed = cue_ref::fix(files, &["aliasv2"])?;
/// assert_eq!(fixed["in.cue"], "@experiment(aliasv2)\n\n[string]~(Name,_): id: Name\n");
/// # Ok::<(), cue_ref::Error>(())
/// ```
pub fn fix(
    files: impl IntoIterator<Item = (String, String)>,
    experiments: &[impl AsRef<str>],
) -> Result<BTreeMap<String, String>, Error> {
    let mut files: BTreeMap<String, String> = files.into_iter().collect();
    let top = files.keys().map(String::as_str).filter(|name| name.ends_with(".cue") && !name.contains('/'));
    let arguments: Vec<&str> = top.chain(["./..."]).collect();
    let mut migration = Loader::in_memory(files.clone()).migrate(&arguments, experiments)?;
    if let Some((_, why)) = migration.left_out.pop() {
        return Err(why);
    }
    files.extend(migration.changes.into_iter().map(|change| (change.name, change.after)));
    Ok(files)
}

/// A hash that stands for what it was made from.
fn digest(parts: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(parts)
}
