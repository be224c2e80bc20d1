"""Analyzes FIRST with every subset of the other files: monotone.py VINTV FIRST OTHER..."""

import itertools
import json
import subprocess
import sys

vintv, first, *others = sys.argv[1:]


def verdicts(files):
    run = subprocess.run([vintv, "--format=json", *files], capture_output=True, check=False)
    report = json.loads(run.stdout)
    assert report["errors"] == [], report["errors"]
    return {
        (access["line"], access["column"]): access["bounds"]
        for function in report["functions"] if function["file"] == first
        for access in function["accesses"]
    }


alone = verdicts([first])
assert len(alone) >= 7 and set(alone.values()) == {"proved", "conditional"}, alone
for count in range(1, len(others) + 1):
    for added in itertools.combinations(others, count):
        joined = verdicts([first, *added])
        lost = [place for place in alone if joined.get(place) not in ("proved", "conditional")]
        assert not lost, (added, lost)
