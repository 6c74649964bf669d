//! Implementations that misbehave. Each gets its own verdict on one case, and leaves nothing behind.

use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};

use crate::project::{CUE_CONFORM, Project};

/// Starts a child that would stay for long, and notes its id.
const LINGER: &str = r#"sleep 600 & echo $! > "$PROJECT/new"; mv "$PROJECT/new" "$PROJECT/child";"#;

/// Three cases that want `{}`. Only the second has the word `trap` in it.
fn project() -> Project {
    let case = |comment: &str| format!("title: Nothing\n-- in.cue --\n// {comment}\n-- want.json --\n{{}}\n");
    Project::with_cases(&[("a", &case("calm")), ("b", &case("trap")), ("c", &case("calm"))])
}

fn command(project: &Project, trouble: &str) -> &'static str {
    project.write("impl.sh", format!("if grep -q trap \"$1\"; then {trouble}\nelse echo {{}}; fi"));
    "command:sh impl.sh"
}

fn adapter(project: &Project, trouble: &str) -> &'static str {
    let script = r#"
        answer() { printf '{"id":%s,"results":[{"status":"value","json":"{}"}]}\n' "$1"; }
        read -r hello; echo '{"protocol":1,"name":"shaky"}'
        while read -r line; do
            id=${line#*'"id":'}; id=${id%%,*}
            case $line in *trap*) TROUBLE
            ;; *) answer "$id" ;; esac
        done"#;
    project.write("impl.sh", script.replace("TROUBLE", trouble));
    "adapter:sh impl.sh"
}

/// One thread, so that the third case needs whatever the second has left.
fn assert_costs_one_case(way: fn(&Project, &str) -> &'static str, trouble: &str, verdict: &str, detail: &str) {
    let project = project();
    let timeout = if verdict == "timed out" { "3" } else { "120" };
    let ran = project.run(&["--impl", way(&project, trouble), "--timeout", timeout, "--test-threads", "1"]);
    ran.exits(1).has_tests(&["a ok", "b FAILED", "c ok"]).says(&format!("b: {verdict}\n")).says(detail);
    if trouble.contains(LINGER) {
        assert_child_is_gone(&project);
    }
}

pub fn eventually(holds: impl Fn() -> bool) -> bool {
    (0..1200).any(|_| {
        holds() || {
            std::thread::sleep(Duration::from_millis(50));
            false
        }
    })
}

/// A process that has ended may wait for a while to be reaped by init.
fn assert_child_is_gone(project: &Project) {
    let id = project.read("child");
    let is_gone = || match std::fs::read_to_string(format!("/proc/{}/stat", id.trim())) {
        Ok(state) => state.contains(") Z "),
        Err(_) => rustix::process::test_kill_process(Pid::from_raw(id.trim().parse().unwrap()).unwrap()).is_err(),
    };
    assert!(eventually(is_gone), "process {id} outlived the run");
}

#[test]
fn a_command_that_exits_0_with_no_output() {
    assert_costs_one_case(command, "exit 0", "gave unreadable output", "status 0 and no output");
}

#[test]
fn one_that_prints_garbage() {
    assert_costs_one_case(command, "echo '{} and more'", "gave unreadable output", "not JSON");
    assert_costs_one_case(adapter, "echo thinking...", "gave unreadable output", "thinking...");
    assert_costs_one_case(adapter, r#"echo "{\"id\":$id}""#, "gave unreadable output", "exactly one of");
    assert_costs_one_case(adapter, r#"echo "{\"id\":$id,\"results\":[]}""#, "gave unreadable output", "0 results");
}

#[test]
fn one_that_prints_invalid_utf8() {
    for way in [command, adapter] {
        assert_costs_one_case(way, r#"printf '"\377"\n'"#, "gave unreadable output", "not valid UTF-8");
    }
}

#[test]
fn one_that_dies_on_a_signal() {
    for way in [command, adapter] {
        assert_costs_one_case(way, "kill -KILL $$", "crashed", "died on signal 9 (SIGKILL)");
    }
}

#[test]
fn one_that_dies_mid_run() {
    for way in [command, adapter] {
        assert_costs_one_case(way, "printf '{'; echo last words >&2; exit 7", "crashed", "last words");
    }
    assert_costs_one_case(adapter, "exit 1", "crashed", "ended with status 1");
    assert_costs_one_case(adapter, r#"echo '{"crash":"nil map"}'"#, "crashed", "nil map");
}

#[test]
fn a_command_that_hangs() {
    assert_costs_one_case(command, &format!("{LINGER} wait"), "timed out", "no answer in 3 s");
}

#[test]
fn a_command_that_closes_its_pipes_and_hangs() {
    assert_costs_one_case(command, &format!("echo {{}}; exec >&- 2>&-; {LINGER} wait"), "timed out", "no answer");
}

#[test]
fn an_adapter_that_hangs() {
    assert_costs_one_case(adapter, &format!("{LINGER} wait"), "timed out", "no answer in 3 s");
}

#[test]
fn one_that_leaves_a_child_holding_its_pipes() {
    for way in [command, adapter] {
        let verdict = "left a child process holding its pipes";
        assert_costs_one_case(way, &format!("{LINGER} exit 0"), verdict, "kept its output open");
    }
}

#[test]
fn a_child_that_holds_no_pipe_is_no_fault_but_ends_too() {
    for (way, answer) in [(command as fn(&Project, &str) -> &'static str, "echo {}"), (adapter, "answer $id")] {
        let project = project();
        project.run(&["--impl", way(&project, &format!("{{ {LINGER} }} >/dev/null 2>&1; {answer}"))]).exits(0);
        assert_child_is_gone(&project);
    }
}

#[test]
fn one_that_writes_without_end() {
    for way in [command, adapter] {
        for trouble in ["cat /dev/zero", "cat /dev/zero >&2"] {
            assert_costs_one_case(way, trouble, "wrote too much output", "limit of 32 MiB");
        }
    }
}

#[test]
fn an_adapter_that_never_reads_its_input() {
    let more_than_a_pipe_holds = "// filler\n".repeat(30_000);
    let case = format!("title: Large\n-- in.cue --\n{more_than_a_pipe_holds}-- want.json --\n{{}}\n");
    let project = Project::with_cases(&[("large", &case)]);
    project.write("impl.sh", format!("echo '{{\"protocol\":1}}'; {LINGER} wait"));
    project.run(&["--impl", "adapter:sh impl.sh", "--timeout", "3"]).exits(1).says("large: timed out");
    assert_child_is_gone(&project);
}

#[test]
fn an_adapter_that_answers_with_the_wrong_id() {
    assert_costs_one_case(adapter, "answer 999", "gave unreadable output", "the wrong id");
    assert_costs_one_case(adapter, "answer null", "gave unreadable output", "no id");
}

#[test]
fn a_crash_never_counts_as_a_refusal() {
    let case = "title: Marked\n-- in.cue --\ntrap: _|_ // want error\n-- want.json --\n{}\n";
    let project = Project::with_cases(&[("marked", case)]);
    project.run(&["--impl", command(&project, "exit 1")]).exits(0);
    for trouble in ["exit 2", "kill -KILL $$", "exit 0", "echo refused"] {
        project.run(&["--impl", command(&project, trouble)]).exits(1);
    }
}

#[test]
fn an_interrupt_leaves_no_process_and_no_folder() {
    for way in [command, adapter] {
        for signal in [Signal::INT, Signal::TERM] {
            let project = project();
            let spec = way(&project, &format!("{LINGER} wait"));
            let mut harness = project.command(CUE_CONFORM);
            harness.args(["run", "--suite", "suite", "--timeout", "600", "--impl", spec]);
            harness.args(["--expect", "known.yaml", "--update-expectations"]).stdout(Stdio::null());
            let mut harness = harness.spawn().unwrap();
            assert!(eventually(|| project.path("child").exists()));
            kill_process(Pid::from_child(&harness), signal).unwrap();
            assert_eq!(harness.wait().unwrap().signal(), Some(signal.as_raw()));
            assert_child_is_gone(&project);
            assert_eq!(project.temporary_files(), 0);
            assert!(!project.path("known.yaml").exists(), "a killed case was taken for a failure");
        }
    }
}
