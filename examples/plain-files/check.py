#!/usr/bin/env python3
"""Checks a command against the output of `cue-conform expand`, with no harness: check.py FOLDER COMMAND..."""

import json
import subprocess
import sys
from decimal import Decimal
from pathlib import Path
from typing import Any


def exact(text: bytes, ordered: bool) -> object:
    """Reads JSON so that numbers keep their digits and their kind: 3.0 is 3.00, but neither 3 nor true."""

    def fields(pairs: list[tuple[str, object]]) -> object:
        return ("object", pairs if ordered else sorted(pairs, key=lambda pair: pair[0]))

    return json.loads(
        text,
        parse_int=lambda digits: ("int", Decimal(digits)),
        parse_float=lambda digits: ("float", Decimal(digits)),
        object_pairs_hook=fields,
    )


def holds(root: Path, command: list[str], case: dict[str, Any], check: dict[str, str]) -> bool:
    folder, ordered = root / check["folder"], case.get("ordered", False)
    tags = [word for tag in case.get("tags", []) for word in ("-t", tag)]
    try:
        ran = subprocess.run(command + tags + case["entry"], cwd=folder, capture_output=True, timeout=10, check=False)
        if check["want"] != "value":
            return ran.returncode == 1
        want = (folder / check["file"]).read_bytes()
        return ran.returncode == 0 and exact(ran.stdout, ordered) == exact(want, ordered)
    except (subprocess.TimeoutExpired, ValueError):
        return False


def applies(case: dict[str, Any]) -> bool:
    """Leaves out what needs more than an export of CUE, allows another answer, or is ahead of the reference."""
    return not {"fix", "language", "optional", "waiting"} & case.keys()


def main() -> int:
    if len(sys.argv) < 3:
        print(__doc__, file=sys.stderr)
        return 2
    root, command = Path(sys.argv[1]), sys.argv[2:]
    cases = [case for case in json.loads((root / "index.json").read_bytes())["cases"] if applies(case)]
    failed = [case["id"] for case in cases if not all(holds(root, command, case, check) for check in case["checks"])]
    for name in failed:
        print("FAILED", name)
    print(f"{len(cases) - len(failed)} of {len(cases)} cases pass")
    return 0 if cases and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
