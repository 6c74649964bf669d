//! The `cue-conform` command.

fn main() -> std::process::ExitCode {
    cue_conform::command_line()
}
