#!/usr/bin/env python3
"""Judge `fix --minimal` on whole modules: by what cue exports afterwards, and by its diff beside that of `cue fix`.

    measure_modules.py --fix 'cue-ref fix' --cue cue MODULE...

A MODULE is a directory, whose packages are all exported, or a txtar archive. In the comment of an archive, a line
`export: ARGUMENTS` or `refuse: ARGUMENTS` is a run of `cue export` that must succeed or fail, before and after alike.
The order of fields does not count. A diff is measured in the bytes of its added and removed lines.
"""

from __future__ import annotations

import argparse
import difflib
import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

EXPERIMENTS = "--exp=aliasv2,explicitopen"


def unpack(module: Path, folder: Path) -> list[tuple[str, list[str]]]:
    """Writes a module into a folder, and gives the runs of `cue export` that judge it."""
    if module.is_dir():
        shutil.copytree(module, folder)
        return [("export", ["./..."])]
    comment, *parts = re.split(r"^-- (\S+) --\n", module.read_text(encoding="utf-8"), flags=re.MULTILINE)
    for name, text in zip(parts[::2], parts[1::2], strict=True):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return [(kind, words.split()) for kind, words in re.findall(r"^(export|refuse): (.*)", comment, flags=re.MULTILINE)]


def run(words: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(words, cwd=folder, capture_output=True, text=True, check=False)


def exported(cue: str, arguments: list[str], folder: Path) -> list[Any] | None:
    """The values that cue exports, or None if it fails."""
    result = run([cue, "export", *arguments], folder)
    values, rest = [], result.stdout.strip()
    while rest and result.returncode == 0:
        value, end = json.JSONDecoder(parse_float=str).raw_decode(rest)
        values.append(value)
        rest = rest[end:].lstrip()
    return values if result.returncode == 0 else None


def diff_size(before: Path, after: Path) -> int:
    size = 0
    for path in before.rglob("*.cue"):
        old, new = (each.read_text(encoding="utf-8").splitlines() for each in (path, after / path.relative_to(before)))
        changed = list(difflib.unified_diff(old, new, n=0))[2:]
        size += sum(len(line.encode()) for line in changed if not line.startswith("@"))
    return size


def judge(module: Path, options: argparse.Namespace, work: Path) -> list[str]:
    """Prints the figures of one module, and gives its faults."""
    before, ours, theirs = work / "before", work / "ours", work / "theirs"
    runs = unpack(module, before)
    for copy in (ours, theirs):
        shutil.copytree(before, copy)
    fixed = run([*shlex.split(options.fix), EXPERIMENTS, "--minimal"], ours)
    faults = [f"fix fails: {fixed.stderr}"] if fixed.returncode else []
    if run([options.cue, "fix", EXPERIMENTS, "./..."], theirs).returncode:
        faults.append("cue fix fails")
    broken = 0
    for kind, arguments in runs:
        old, new, other = (exported(options.cue, arguments, folder) for folder in (before, ours, theirs))
        if (old is None) != (kind == "refuse"):
            faults.append(f"cue does not {kind} {shlex.join(arguments)} before the migration")
        elif old != new:
            faults.append(f"cue export {shlex.join(arguments)} differs afterwards")
        broken += old != other
    size, other_size = diff_size(before, ours), diff_size(before, theirs)
    if size > options.at_most * other_size:
        faults.append(f"the diff is more than {options.at_most} times that of cue fix")
    warnings = fixed.stderr.count("warning: ")
    print(f"{module.stem}: {size} bytes against {other_size}, {warnings} warnings", end="; ")
    print(f"cue fix changes {broken} of {len(runs)} runs")
    return faults


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("modules", type=Path, nargs="+", metavar="MODULE")
    parser.add_argument("--fix", required=True, help="cue-ref's fix, on the PATH or absolute")
    parser.add_argument("--cue", default="cue", help="the cue command, on the PATH or absolute")
    parser.add_argument("--at-most", type=float, default=1.5, metavar="RATIO", help="fail if a diff is larger")
    options = parser.parse_args()
    faults = []
    for module in options.modules:
        with tempfile.TemporaryDirectory() as work:
            faults += [f"{module.stem}: {fault}" for fault in judge(module, options, Path(work))]
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
