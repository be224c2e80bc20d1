"""usage: doctor.py LIE VINTV ARGUMENTS...

Runs vintv and falsifies its report, to show that the property test would notice.
"""

import json
import subprocess
import sys

lie = sys.argv[1]
report = json.loads(subprocess.run(sys.argv[2:], stdout=subprocess.PIPE).stdout)
for function in report["functions"]:
    for access in function["accesses"]:
        if lie == "proofs":
            access["bounds"] = "proved"
            access["interval"] = access["interval"] and "proved"
        if lie == "silence":
            access["bounds"] = access["interval"] = "unknown"
for number, warning in enumerate(report["diagnostics"]):
    if lie == "warnings" and number % 2 == 0:
        is_endless = warning["check"] == "vintv-no-progress"
        warning["check"] = "vintv-out-of-bounds" if is_endless else "vintv-no-progress"
    elif lie == "warnings" and warning["witness"]["index"] is not None:
        warning["witness"]["index"] += 1
json.dump(report, sys.stdout)
