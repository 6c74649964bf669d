#!/usr/bin/env python3
"""Measures the suite's power: the share of a seeded sample of the model's mutants that the conformance cases catch.

cargo-mutants lists the mutants. They are planted together in a copy of the committed tree, each as a copy of its
function's body that a variable switches on, so that one build serves them all. Those that do not build are passed over.
Then the suite runs with each mutant of the sample in turn, as CI runs it on the model, until the first case fails.
The cases that have caught other mutants go first.
"""

import argparse
import hashlib
import json
import math
import os
import re
import resource
import signal
import subprocess
import sys
import threading
from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MUTATED = "reference-impl/src/model/**/*.rs"
BUILD = ["cargo", "build", "--release", "--package=cue-conform", "--bin=cue-conform", "--message-format=json"]
BUILD += [f"--config=profile.release.package.{it}" for it in ("cue-ref.opt-level=1", "cue-conform.opt-level=0")]
BUILD_ENVIRONMENT = {"CARGO_INCREMENTAL": "1", "CARGO_TARGET_DIR": "../target"}
RUN = ["../target/release/cue-conform", "run", "--impl=model", "--expect=spec-tests/expectations/model.yaml"]
RUN += ["--suite=spec-tests", "--test-threads=1", "--timeout=3600"]
RESULT = re.compile(r"test (\S+) +\.\.\. (.*)")
# A mutant hangs when it takes this many times the processor time of the unchanged code, and the harness's usual timeout
# too. Time on the clock would make a busy machine look like a good suite, so it only stops a run that does not compute.
PATIENCE = 3
TIMEOUT_SECONDS = 10
STALL_SECONDS = 1800
# Each figure counts these outcomes, and those of the figures before it.
FIGURES = {
    "a case fails": ["failed", "crashed", "hung"],
    "or an optional case gets another answer": ["differed"],
    "or fewer cases are judged": ["declined"],
}
HALVES = ["studied", "held-out"]
CRATE_ROOT = "reference-impl/src/lib.rs"
SWITCH = """
static MUTANT: std::sync::LazyLock<usize> =
    std::sync::LazyLock::new(|| std::env::var("MUTANT").ok().and_then(|it| it.parse().ok()).unwrap_or(0));
"""

Position = tuple[int, int]


@dataclass(frozen=True, order=True)
class Mutant:
    """One change to one function. Lines and columns count from 1, and an end is past the last character."""

    file: str
    span: tuple[Position, Position]
    function: tuple[Position, Position]
    replacement: str
    name: str


@dataclass(frozen=True)
class Limits:
    """What one run of the suite may use, in bytes of address space and seconds of processor time, and must pass."""

    memory: int
    seconds: int
    passing: frozenset[str]


def processor_time() -> float:
    """The seconds that the processes which have ended so far have used."""
    times = os.times()
    return times.children_user + times.children_system


def list_mutants(tree: Path) -> list[Mutant]:
    command = ["cargo", "mutants", "--list", "--json", "--package=cue-ref", f"--file={MUTATED}"]
    mutants = []
    for it in json.loads(subprocess.check_output(command, cwd=tree)):
        span, function = (
            ((at["start"]["line"], at["start"]["column"]), (at["end"]["line"], at["end"]["column"]))
            for at in (it["span"], it["function"]["span"])
        )
        mutants.append(Mutant(it["file"], span, function, it["replacement"], it["name"]))
    return sorted(mutants)


def drawn(mutants: dict[int, Mutant], seed: int, half: str | None) -> list[int]:
    """The numbers of the mutants of one half, or of all, in a random order. No seed changes the halves.

    Both follow what a mutant does and not its line, so that they outlast edits to other code.
    """
    seen: Counter[str] = Counter()
    lots = []
    for number, mutant in mutants.items():
        change = f"{mutant.file} {mutant.name.split(': ', 1)[1]}"
        seen[change] += 1
        identity = f"{change} {seen[change]}"
        if half in (None, HALVES[hashlib.sha256(identity.encode()).digest()[0] % 2]):
            lots.append((hashlib.sha256(f"{seed} {identity}".encode()).digest(), number))
    return [number for _, number in sorted(lots)]


def check_out(tree: Path, commit: str) -> None:
    """Brings the copy to a commit. Files that are the same keep their times, so the build stays incremental."""
    if not tree.exists():
        subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, tree], check=True)
    subprocess.run(["git", "fetch", "--quiet", ROOT, "HEAD"], cwd=tree, check=True)
    subprocess.run(["git", "checkout", "--quiet", "--force", "--detach", commit], cwd=tree, check=True)


def planted(source: str, mutants: dict[int, Mutant]) -> tuple[str, dict[int, int]]:
    """A file with its mutants planted under their numbers, and the number of the mutant that has each line."""
    lines = source.split("\n")

    def offset(position: Position) -> int:
        return sum(len(it) + 1 for it in lines[: position[0] - 1]) + position[1] - 1

    functions: defaultdict[tuple[Position, Position], dict[int, Mutant]] = defaultdict(dict)
    for number, mutant in mutants.items():
        functions[mutant.function][number] = mutant
    owners: dict[int, int] = {}
    text, done = "", 0
    for function, its in sorted(functions.items()):
        start, end = map(offset, function)
        head = re.compile(r"\bfn \w[^{]*").search(source, start) or sys.exit(f"no function at {function}")
        # The arms of a match need one type, which different iterators have only in a box.
        arm = "Box::new({}) as Box<dyn Iterator<Item = _>>" if "-> impl Iterator" in head[0] else "{}"
        text += f"{source[done : head.end()]}{{ match *crate::MUTANT {{\n"
        for number, mutant in its.items():
            before, after = source[head.end() : offset(mutant.span[0])], source[offset(mutant.span[1]) : end]
            first = text.count("\n") + 1
            text += f"{number} => {arm.format(f'{before}{mutant.replacement} {after}')},\n"
            owners |= dict.fromkeys(range(first, text.count("\n") + 1), number)
        text, done = f"{text}_ => {arm.format(source[head.end() : end])} }} }}", end
    return text + source[done:], owners


def build(tree: Path, mutants: dict[int, Mutant]) -> dict[int, Mutant]:
    """Builds the copy with the mutants in it. Gives those that build."""
    sources = {file: (tree / file).read_text(encoding="utf-8") for file in {it.file for it in mutants.values()}}
    (tree / CRATE_ROOT).write_text((tree / CRATE_ROOT).read_text(encoding="utf-8") + SWITCH, encoding="utf-8")
    while True:
        owners: dict[str, dict[int, int]] = {}
        for file, source in sources.items():
            text, owners[file] = planted(source, {number: it for number, it in mutants.items() if it.file == file})
            (tree / file).write_text(text, encoding="utf-8")
        environment = os.environ | BUILD_ENVIRONMENT
        built = subprocess.run(BUILD, cwd=tree, env=environment, capture_output=True, text=True, check=False)
        if built.returncode == 0:
            return mutants
        messages = (json.loads(line).get("message") or {} for line in built.stdout.splitlines())
        errors = [it for it in messages if it.get("level") == "error"]
        spans = (span for error in errors for span in error["spans"] if span["is_primary"])
        unviable = {owners.get(span["file_name"], {}).get(span["line_start"]) for span in spans} - {None}
        if not unviable:
            sys.exit("".join(["the build failed, and not for a mutant's sake:\n", *(it["rendered"] for it in errors)]))
        mutants = {number: it for number, it in mutants.items() if number not in unviable}


def run_suite(tree: Path, limits: Limits, mutant: int, only: Collection[str] = ()) -> tuple[str, str]:
    """Runs the suite, or some of its cases, with one mutant on. Gives the outcome, and the first case that showed it."""
    # Any selection, even an empty one, frees the run from the count of judged cases.
    command = [*RUN, "--exact", *only] if only else RUN
    environment = os.environ | {"MUTANT": str(mutant)}
    differed, declined = "", ""
    with subprocess.Popen(
        command, cwd=tree, env=environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as suite:
        resource.prlimit(suite.pid, resource.RLIMIT_AS, (limits.memory, limits.memory))
        resource.prlimit(suite.pid, resource.RLIMIT_CPU, (limits.seconds, limits.seconds + 5))
        resource.prlimit(suite.pid, resource.RLIMIT_CORE, (0, 0))
        timer = threading.Timer(STALL_SECONDS, suite.kill)
        timer.start()
        try:
            for case, result in (it.groups() for it in map(RESULT.match, suite.stdout or []) if it):
                if result == "FAILED":
                    return "failed", case
                if result.startswith("ignored (optional"):
                    differed = differed or case
                elif result != "ok" and case in limits.passing:
                    declined = declined or case
            status = suite.wait()
        finally:
            timer.cancel()
            suite.kill()
    if differed:
        return "differed", differed
    # A model that uses up its fuel on case after case is slow, and does not hang.
    if declined and status in (1, 2, -signal.SIGXCPU):
        return "declined", declined
    endings = {0: "missed", -signal.SIGXCPU: "hung", -signal.SIGABRT: "crashed", -signal.SIGSEGV: "crashed"}
    if status not in endings:
        sys.exit(f"the suite ended with status {status}, and named no failing case")
    return endings[status], ""


def baseline(tree: Path, memory: int) -> Limits:
    """What the unchanged model asks of a mutant's run."""
    started = processor_time()
    suite = subprocess.run(RUN, cwd=tree, env=os.environ | {"MUTANT": "0"}, capture_output=True, text=True, check=False)
    seconds = processor_time() - started
    if suite.returncode != 0 or "ignored (optional" in suite.stdout:
        sys.exit(f"the unchanged model does not pass the suite:\n{suite.stdout}{suite.stderr}")
    passing = frozenset(it[1] for it in map(RESULT.match, suite.stdout.splitlines()) if it and it[2] == "ok")
    print(f"the unchanged model passes {len(passing)} cases, in {seconds:.1f} s of processor time", flush=True)
    return Limits(memory, math.ceil(PATIENCE * seconds) + TIMEOUT_SECONDS, passing)


def outcomes(tree: Path, limits: Limits, sample: dict[int, Mutant]) -> Counter[str]:
    """Tries each mutant, and prints what became of it."""
    counts: Counter[str] = Counter()
    killers: set[str] = set()
    for number, mutant in sample.items():
        outcome, case = run_suite(tree, limits, number, killers) if killers else ("", "")
        if outcome != "failed":
            outcome, case = run_suite(tree, limits, number)
        if outcome == "failed":
            killers.add(case)
        counts[outcome] += 1
        print(f"{outcome:8} {number:4} {mutant.name}  {case}", flush=True)
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--count", type=int, default=200, help="mutants that build (default: %(default)s)")
    parser.add_argument("--half", choices=HALVES, help="draw from one half of the mutants (default: from all)")
    parser.add_argument("--commit", default="HEAD", help="the commit to measure (default: %(default)s)")
    parser.add_argument("--memory", type=int, default=3, help="GiB of address space for a run (default: %(default)s)")
    parser.add_argument("--work", type=Path, default=ROOT / "target/mutants", help="the folder for the copy")
    options = parser.parse_args()

    commit = subprocess.check_output(["git", "rev-parse", "--short", options.commit], cwd=ROOT, text=True).strip()
    tree = options.work.resolve() / "tree"
    check_out(tree, commit)
    mutants = dict(enumerate(list_mutants(tree), 1))
    viable = build(tree, mutants)
    pool = [number for number in drawn(mutants, options.seed, options.half) if number in viable]
    sample = {number: mutants[number] for number in pool[: options.count]}
    counts = outcomes(tree, baseline(tree, options.memory << 30), sample)

    caught = 0
    for label, kinds in FIGURES.items():
        caught += sum(counts[kind] for kind in kinds)
        print(f"{label}: {caught} of {len(sample)} ({caught / max(len(sample), 1):.1%})")
    print(dict(counts))
    print(f"commit {commit}, seed {options.seed}, drawn from {len(pool)} of the {len(viable)} mutants that build")


if __name__ == "__main__":
    main()
