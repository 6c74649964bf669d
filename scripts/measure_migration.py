#!/usr/bin/env python3
"""Measure how many programs keep their meaning under a migration to explicitopen.

    measure_migration.py PROGRAMS.jsonl --fix 'cue-ref fix' --judge 'cue-conform serve' [--judge ADAPTER]...

Each line of PROGRAMS.jsonl is {"name": ..., "files": {NAME: TEXT}, "probes": [{"path": [...]}]}. Programs that name an
experiment are passed over. Each judge is an adapter, and is asked the same questions before and after the migration:

  probes      the program's own paths;
  extensions  those, and each top-level field unified with one more field, at each path of up to two of its labels.

The migration's own proof plays no part. A program that the migration refuses counts as not kept.
"""

from __future__ import annotations

import argparse
import itertools
import json
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

Files = dict[str, str]

TOP_LEVEL_FIELD = re.compile(r"^([#\w]+):", re.MULTILINE)
LABEL = re.compile(r"[{ ]([a-z]\w*)[?!]?:")
STRUCT_LABEL = re.compile(r"[{ ]([a-z]\w*)[?!]?: (?:[{(#]|close)")


class Judge:
    """An adapter process."""

    def __init__(self, command: str) -> None:
        self.command = command
        self.process = subprocess.Popen(shlex.split(command), stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.ask({"op": "hello", "protocol": 1})

    def ask(self, request: dict[str, Any]) -> Any:
        assert self.process.stdin and self.process.stdout
        print(json.dumps(request), file=self.process.stdin, flush=True)
        line = self.process.stdout.readline()
        if not line:
            sys.exit(f"{self.command} ended on {request}")
        return json.loads(line)

    def answers(self, files: Files, paths: list[list[Any]]) -> list[Any] | None:
        """The status and value at each path, or None if the program does not load."""
        reply = self.ask({"op": "eval", "id": 1, "files": files, "entry": sorted(files), "paths": paths})
        if "results" not in reply:
            return None
        return [(each["status"], json.loads(each.get("json", "null"), parse_float=str)) for each in reply["results"]]


def migrated(command: str, files: Files) -> Files | None:
    """The files after the migration, or None if it refuses them or does not turn the experiment on."""
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            Path(folder, name).write_text(text, encoding="utf-8")
        words = [*shlex.split(command), "--exp=explicitopen", *sorted(files)]
        status = subprocess.run(words, cwd=folder, capture_output=True, check=False).returncode
        after = {name: Path(folder, name).read_text(encoding="utf-8") for name in files}
    return after if status == 0 and all("@experiment(explicitopen)" in text for text in after.values()) else None


def extensions(text: str) -> list[str]:
    """Expressions that each add one field to a top-level field of the program."""
    structs, labels = sorted(set(STRUCT_LABEL.findall(text))), [*sorted(set(LABEL.findall(text))), "novel"]
    routes = [route for depth in range(3) for route in itertools.product(structs, repeat=depth)]
    additions = [": ".join([*route, label, "_"]) for route in routes for label in labels]
    return [f"{top} & {{{addition}}}" for top in dict.fromkeys(TOP_LEVEL_FIELD.findall(text)) for addition in additions]


def changes(judge: Judge, before: Files, after: Files, paths: list[list[Any]], expressions: list[str]) -> list[str]:
    """The questions to which the judge gives another answer after the migration."""
    first = min(before)
    fields = "".join(f"\nextension{index}: {expression}" for index, expression in enumerate(expressions))
    asked = paths + [[f"extension{index}"] for index in range(len(expressions))]
    old, new = (judge.answers({**files, first: files[first] + fields}, asked) for files in (before, after))
    if old is None or new is None:
        return ["it does not load"]
    names = [json.dumps(path) for path in paths] + expressions
    return [f"{name}: {was[0]}, then {now[0]}" for name, was, now in zip(names, old, new, strict=True) if was != now]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("programs", type=Path)
    parser.add_argument(
        "--fix", required=True, help="a command that takes cue fix's arguments, on the PATH or absolute"
    )
    parser.add_argument("--judge", required=True, action="append", help="an adapter's command")
    parser.add_argument(
        "--probes-only", action="store_true", help="leave out the extensions, which take most of the time"
    )
    parser.add_argument("--at-least", type=float, default=0, metavar="PERCENT", help="fail if a figure is lower")
    parser.add_argument("-v", "--verbose", action="store_true", help="show each program that is not kept")
    options = parser.parse_args()

    judges = [Judge(command) for command in options.judge]
    programs = [json.loads(line) for line in options.programs.read_text(encoding="utf-8").splitlines()]
    programs = [each for each in programs if not any("@experiment" in text for text in each["files"].values())]
    if not programs:
        sys.exit(f"{options.programs} holds no program without an experiment")
    names = ["probes"] if options.probes_only else ["probes", "extensions"]
    kept = Counter({(judge.command, measure): 0 for judge in judges for measure in names})
    refused = 0
    for program in programs:
        before, paths = program["files"], [probe["path"] for probe in program["probes"]]
        after = migrated(options.fix, before)
        if after is None:
            refused += 1
            if options.verbose:
                print(f"{program['name']}: refused")
            continue
        measures = {"probes": [], "extensions": extensions("\n".join(before.values()))}
        for judge, measure in itertools.product(judges, names):
            found = changes(judge, before, after, paths, measures[measure])
            kept[judge.command, measure] += not found
            if found and options.verbose:
                print(f"{program['name']}: {measure} on {judge.command}: {'; '.join(found[:3])}")

    print(f"{len(programs)} programs, {refused} refused")
    for (command, measure), count in kept.items():
        print(f"{count} kept ({100 * count / len(programs):.1f}%) by {measure} on {command}")
    sys.exit(100 * min(kept.values()) / len(programs) < options.at_least)


if __name__ == "__main__":
    main()
