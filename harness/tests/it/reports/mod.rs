//! The reports of real runs on a small suite.

mod difference;
mod formats;
mod merge;
mod showing;

use serde_json::Value;

use crate::project::{Project, Ran};

impl Project {
    /// `cue-conform` with the arguments of a command line.
    pub fn typed(&self, line: &str) -> Ran {
        self.cue_conform(&shlex::split(line).unwrap().iter().map(String::as_str).collect::<Vec<_>>())
    }
}

/// A case whose program is `total: EXPRESSION`, and which wants 3.
fn sum(expression: &str) -> String {
    format!("title: A sum\nclauses: [shop.sum]\n-- in.cue --\ntotal: {expression}\n-- want.json --\n{{\"total\": 3}}\n")
}

/// A suite with a case of every verdict, and `known.yaml` with its expectations.
pub fn every_verdict() -> Project {
    let project = Project::with_cases(&[]);
    project.write(
        "suite/clauses/shop.yaml",
        "document: {title: Shop}\nclauses: [{id: shop.sum, heading: Sums, statement: Prices add up.}]\n",
    );
    for (id, expression) in [("right", "1 + 2"), ("wrong", "2 + 2"), ("known", "5"), ("mended", "3")] {
        project.write(&format!("suite/cases/{id}.txtar"), sum(expression));
    }
    project.write("suite/cases/optional.txtar", format!("optional: either will do\n{}", sum("4")));
    project.write("suite/cases/unsupported.txtar", format!("features: [telepathy]\n{}", sum("3")));
    project.write("suite/cases/malformed.txtar", "title: No program\n");
    project.write("known.yaml", "version: 1\nfailures: {known: it is slow, mended: it was slow, gone: long ago}\n");
    project
}

pub fn json(project: &Project, name: &str) -> Value {
    serde_json::from_str(&project.read(name)).unwrap()
}
