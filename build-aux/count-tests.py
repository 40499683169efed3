#!/usr/bin/python3
"""Count the TAP cases in meson's JSON test logs. Fail if one failed, or none passed."""

import json
import re
import sys
from collections import Counter
from pathlib import Path

CASE = re.compile(r"^(not )?ok\b(.*)$", re.MULTILINE)
SKIP = re.compile(r"#\s*skip", re.IGNORECASE)


def count_program(result: str, output: str) -> Counter[str]:
    cases = Counter(
        "failed" if failed else "skipped" if SKIP.search(rest) else "passed"
        for failed, rest in CASE.findall(output)
    )
    verdict = {"OK": "passed", "EXPECTEDFAIL": "passed", "SKIP": "skipped"}.get(result, "failed")

    # A program that prints no TAP is one case. So is a crash, a leak or a time-out.
    if not cases or (verdict == "failed" and not cases["failed"]):
        cases[verdict] += 1
    return cases


def main() -> int:
    total: Counter[str] = Counter()
    for log in filter(Path.exists, map(Path, sys.argv[1:])):
        for line in log.read_bytes().splitlines():
            program = json.loads(line)
            total += count_program(program["result"], program.get("stdout", ""))

    skipped = f", {total['skipped']} skipped" if total["skipped"] else ""
    print(f"{total['passed']} passed, {total['failed']} failed{skipped}")
    return 0 if total["passed"] and not total["failed"] else 1


if __name__ == "__main__":
    sys.exit(main())
