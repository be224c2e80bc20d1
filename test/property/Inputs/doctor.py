"""usage: doctor.py LIE[,LIE...] VINTV ARGUMENTS...

Runs vintv and falsifies its report, to show that the property test would notice.
"""

import json
import re
import subprocess
import sys

UPPER_BOUND = re.compile(r"[^,]* <=? [^,]*(size\(\)|extent\()[^,]*")


def without_upper_bounds(terms):
    return [term for term in terms if not UPPER_BOUND.fullmatch(term)]


def weakened(reason):
    start, words, terms = (reason or "").partition(" must be called with ")
    return start + words + ", ".join(without_upper_bounds(terms.split(", "))) if words else reason


lies = sys.argv[1].split(",")
report = json.loads(subprocess.run(sys.argv[2:], stdout=subprocess.PIPE).stdout)
for function in report["functions"]:
    if "termination" in lies and function["termination"]:
        function["termination"] = "violated" if function["termination"] == "proved" else "proved"
    if "contracts" in lies:
        function["requires"] = without_upper_bounds(function["requires"])
        if function["termination"] in ("unknown", "violated"):
            function["termination"] = "conditional"
    for access in function["accesses"]:
        if "proofs" in lies:
            access["bounds"] = "proved"
            access["interval"] = access["interval"] and "proved"
        if "contracts" in lies:
            access["reason"] = weakened(access["reason"])
        if "silence" in lies:
            access["bounds"] = access["interval"] = "unknown"
for number, warning in enumerate(report["diagnostics"] if "warnings" in lies else []):
    if number % 2 == 0:
        is_endless = warning["check"] == "vintv-no-progress"
        warning["check"] = "vintv-out-of-bounds" if is_endless else "vintv-no-progress"
    elif warning["witness"]["index"] is not None:
        warning["witness"]["index"] += 1
json.dump(report, sys.stdout)
