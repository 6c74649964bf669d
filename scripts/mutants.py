#!/usr/bin/env python3
"""Measures the suite's power: the share of a seeded sample of mutants that the conformance cases catch.

cargo-mutants lists the mutants. Each is applied to a copy of the committed tree, which is built incrementally, and
the suite runs on it until the first case fails. Mutants that do not build are drawn again. The results are appended
to a file as they come, so a run that is stopped goes on from where it was.
"""

import argparse
import json
import math
import os
import random
import resource
import signal
import subprocess
import sys
import threading
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MUTATED = ["reference-impl/src/eval/**/*.rs", "reference-impl/src/resolve/**/*.rs"]
BUILD = ["cargo", "build", "--quiet", "--package", "cue-conform", "--bin", "cue-conform"]
BUILD_ENVIRONMENT = {"CARGO_PROFILE_DEV_DEBUG": "false", "CARGO_INCREMENTAL": "1", "CARGO_TARGET_DIR": "target"}
RUN = ["target/debug/cue-conform", "run", "--test-threads", "1", "--timeout", "3600"]
# A mutant hangs when it takes this many times the processor time of the unchanged code. Time on the clock would make
# a busy machine look like a good suite, so it only stops a run that neither computes nor ends.
PATIENCE = 3
STALL_SECONDS = 1800


@dataclass(frozen=True, order=True)
class Mutant:
    """One change to one file. Lines and columns count from 1, and the end is past the last character."""

    file: str
    start: tuple[int, int]
    end: tuple[int, int]
    replacement: str
    name: str

    def applied_to(self, source: str) -> str:
        lines = source.split("\n")
        start, end = (
            sum(len(it) + 1 for it in lines[: line - 1]) + column - 1 for line, column in (self.start, self.end)
        )
        return f"{source[:start]}{self.replacement} {source[end:]}"


@dataclass(frozen=True)
class Result:
    """The outcome is caught, crashed, hung, missed or unviable. The first three count as caught. Seconds are CPU time."""

    mutant: str
    outcome: str
    case: str
    seconds: float


@dataclass(frozen=True)
class Limits:
    """What one run of the suite may use: bytes of address space, and seconds of processor time."""

    memory: int
    seconds: int


def processor_time() -> float:
    """The seconds that the processes which have ended so far have used."""
    times = os.times()
    return times.children_user + times.children_system


def list_mutants(tree: Path) -> list[Mutant]:
    command = ["cargo", "mutants", "--list", "--json", "--package", "cue-ref", *(f"--file={it}" for it in MUTATED)]
    mutants = []
    for it in json.loads(subprocess.check_output(command, cwd=tree)):
        start, end = ((it["span"][side]["line"], it["span"][side]["column"]) for side in ("start", "end"))
        mutants.append(Mutant(it["file"], start, end, it["replacement"], it["name"]))
    return sorted(mutants)


def check_out(tree: Path, commit: str) -> None:
    """Brings the copy to a commit. Files that are the same keep their times, so the build stays incremental."""
    if not tree.exists():
        subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, tree], check=True)
    subprocess.run(["git", "fetch", "--quiet", ROOT, "HEAD"], cwd=tree, check=True)
    subprocess.run(["git", "checkout", "--quiet", "--force", "--detach", commit], cwd=tree, check=True)


def build(tree: Path) -> subprocess.CompletedProcess[str]:
    environment = os.environ | BUILD_ENVIRONMENT
    return subprocess.run(BUILD, cwd=tree, env=environment, capture_output=True, text=True, check=False)


def run_suite(tree: Path, limits: Limits, cases: Sequence[str] = ()) -> tuple[str, str]:
    """Runs some cases, or all. Gives the outcome, and the first case that failed."""
    command = [*RUN, "--exact", *cases] if cases else RUN
    with subprocess.Popen(
        command, cwd=tree, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True, errors="replace"
    ) as suite:
        resource.prlimit(suite.pid, resource.RLIMIT_AS, (limits.memory, limits.memory))
        resource.prlimit(suite.pid, resource.RLIMIT_CPU, (limits.seconds, limits.seconds + 5))
        resource.prlimit(suite.pid, resource.RLIMIT_CORE, (0, 0))
        timer = threading.Timer(STALL_SECONDS, suite.kill)
        timer.start()
        try:
            for line in suite.stdout or []:
                if line.startswith("test ") and line.rstrip().endswith("... FAILED"):
                    return "caught", line.split()[1]
            status = suite.wait()
        finally:
            timer.cancel()
            suite.kill()
    outcomes = {0: "missed", -signal.SIGXCPU: "hung", -signal.SIGABRT: "crashed", -signal.SIGSEGV: "crashed"}
    if status not in outcomes:
        sys.exit(f"the suite ended with status {status}, and named no failing case")
    return outcomes[status], ""


def test(mutant: Mutant, tree: Path, limits: Limits, likely: Sequence[str]) -> Result:
    """The cases in `likely` run first, which saves time and changes no outcome."""
    path, started = tree / mutant.file, processor_time()
    source = path.read_text(encoding="utf-8")
    try:
        path.write_text(mutant.applied_to(source), encoding="utf-8")
        built = build(tree)
        if built.returncode == 0:
            outcome, case = run_suite(tree, limits, likely)
            if outcome == "missed" and likely:
                outcome, case = run_suite(tree, limits)
        elif "could not compile `cue-ref`" in built.stderr and "signal:" not in built.stderr:
            outcome, case = "unviable", ""
        else:
            sys.exit(f"the build failed, and not for the mutant's sake:\n{built.stderr}")
    finally:
        path.write_text(source, encoding="utf-8")
    return Result(mutant.name, outcome, case, round(processor_time() - started, 1))


def baseline(tree: Path, memory: int) -> Limits:
    """The limits for a mutant, from a run of the unchanged code, which must pass."""
    built = build(tree)
    if built.returncode != 0:
        sys.exit(f"the unchanged code does not build:\n{built.stderr}")
    started = processor_time()
    outcome, case = run_suite(tree, Limits(memory, STALL_SECONDS))
    if outcome != "missed":
        sys.exit(f"the unchanged code does not pass the suite: {outcome} {case}")
    seconds = processor_time() - started
    print(f"the unchanged code passes, in {seconds:.1f} s of processor time", flush=True)
    return Limits(memory, math.ceil(PATIENCE * seconds) + 5)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--count", type=int, default=150, help="mutants that build (default: %(default)s)")
    parser.add_argument("--commit", default="HEAD", help="the commit to measure (default: %(default)s)")
    parser.add_argument("--memory", type=int, default=3, help="GiB of address space for a run (default: %(default)s)")
    parser.add_argument("--work", type=Path, default=ROOT / "target/mutants", help="folder for the copy and results")
    options = parser.parse_args()

    commit = subprocess.check_output(["git", "rev-parse", "--short", options.commit], cwd=ROOT, text=True).strip()
    tree, log = options.work.resolve() / "tree", options.work / f"{commit}-seed-{options.seed}.jsonl"
    check_out(tree, commit)
    mutants = list_mutants(tree)
    random.Random(options.seed).shuffle(mutants)
    limits = baseline(tree, options.memory << 30)
    log.touch()
    known = {it["mutant"]: Result(**it) for it in map(json.loads, log.read_text(encoding="utf-8").splitlines())}

    counts: Counter[str] = Counter()
    catchers: set[str] = set()
    for mutant in mutants:
        if counts.total() - counts["unviable"] == options.count:
            break
        result = known.get(mutant.name) or test(mutant, tree, limits, sorted(catchers))
        if mutant.name not in known:
            with log.open("a", encoding="utf-8") as file:
                print(json.dumps(asdict(result)), file=file)
        counts[result.outcome] += 1
        catchers |= {result.case} - {""}
        print(f"{result.outcome:8} {result.seconds:5.1f}s  {result.mutant}  {result.case}", flush=True)

    viable = counts.total() - counts["unviable"]
    caught = viable - counts["missed"]
    print(f"caught {caught} of {viable} ({caught / max(viable, 1):.1%}), drawn from {len(mutants)}: {dict(counts)}")
    print(f"commit {commit}, seed {options.seed}, results in {log}")


if __name__ == "__main__":
    main()
