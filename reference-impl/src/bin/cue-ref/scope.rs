//! The parts of cue's command line that are out of scope. They are refused by name, so as not to look like typing slips.

use clap::error::{ContextKind, ErrorKind};

const COMMANDS: &str = "cmd def fmt get import login lsp mod refactor trim";

const FLAGS: &str = "-A --show-attributes -E --all-errors -i --ignore -I --proto_path -l --path \
    -n --name -p --package -s --simplify -T --inject-vars --escape --list --merge --proto_enum \
    --remove-list-commas --with-context";

/// Why a command line was refused, if it is one that cue would have taken.
pub fn explain(error: &clap::Error) -> Option<String> {
    let (context, known, what) = match error.kind() {
        ErrorKind::InvalidSubcommand => (ContextKind::InvalidSubcommand, COMMANDS, "command"),
        ErrorKind::UnknownArgument => (ContextKind::InvalidArg, FLAGS, "flag"),
        _ => return None,
    };
    let word = error.get(context)?.to_string();
    known.split(' ').any(|name| name == word).then(|| refusal(what, &word))
}

fn refusal(what: &str, word: &str) -> String {
    format!("cue's {what} `{word}` is out of this implementation's scope; see `cue-ref --help`")
}
