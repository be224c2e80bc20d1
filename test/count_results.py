"""Sums up lit's JSON results in one plain line."""

import json
import sys

with open(sys.argv[1], encoding="utf-8") as results:
    codes = [test["code"] for test in json.load(results)["tests"]]
passed = sum(code in ("PASS", "FLAKYPASS", "XFAIL") for code in codes)
skipped = sum(code in ("UNSUPPORTED", "SKIPPED", "EXCLUDED") for code in codes)
failed = len(codes) - passed - skipped
print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
