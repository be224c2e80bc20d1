"""Holds a JSON report against the `//:` marks of its source: expect.py SOURCE < REPORT.

On an access: `proved`, `conditional`, `violated`, `unknown`, or one of the GROUPS, each with
optional words from the reason; `interval` and one of those, or `null`; `unlisted`.
On a function: `is` and each interval's shape and convention, or `none`; `needs` and its contract;
`ends` and its termination verdict, or one of the GROUPS; `helper` or `no helper`;
`with` and the arguments that were guessed for a template, or `nothing`.
On a call: `open call` with optional words from its message, or `kept`.
Marks on one line are joined by `;`.
"""

import json
import re
import sys

# `called openly` is conditional, in a function beneath some open call.
GROUPS = {
    "open": {"unknown", "violated", "called openly"},
    "unproved": {"conditional", "unknown", "violated"},
    "settled": {"proved", "conditional"},
}


def is_among(access, claim, allowed):
    is_open = access[claim] == "conditional" and access["has_open_call"]
    return access[claim] in allowed or is_open and "called openly" in allowed


def call_problem(report, line, mark):
    calls = [call["message"] for each in report["functions"] for call in each["open_calls"]
             if call["line"] == line]
    if mark == "kept":
        return str(calls) if calls else None
    words = mark.removeprefix("open call").strip()
    return None if any(words in each for each in calls) else str(calls)


def verdict_problem(accesses, claim, wanted, words):
    if not accesses:
        return "no access"
    seen = [access[claim] or "null" for access in accesses]
    if wanted in ("proved", "null"):
        return None if set(seen) == {wanted} else f"{claim} {seen}: {accesses[0]['reason']}"
    allowed = GROUPS.get(wanted, {wanted})
    if any(is_among(a, claim, allowed) and words in (a["reason"] or "") for a in accesses):
        return None
    return f"{claim} {seen}: {[access['reason'] for access in accesses]}"


def problem(report, line, mark):
    word, _, rest = mark.partition(" ")
    functions = [each for each in report["functions"] if each["line"] == line]
    accesses = [a for each in report["functions"] for a in each["accesses"] if a["line"] == line]
    if word == "is":
        pairs = [pair for each in functions for pair in each["intervals"]]
        seen = ", ".join(f"{pair['shape']} {pair['convention']}" for pair in pairs) or "none"
        return None if seen == rest else seen
    if word == "needs":
        seen = sorted(need for each in functions for need in each["requires"])
        return None if seen == sorted(rest.split(", ")) else str(seen)
    if word == "with":
        seen = [guess for each in functions for guess in each["guessed_arguments"]] or ["nothing"]
        return None if functions and seen == [rest] else str(seen)
    if word == "ends":
        seen = [(each["termination"], each["termination_reason"]) for each in functions]
        allowed = GROUPS.get(rest, {rest})
        return None if seen and all(each in allowed for each, _ in seen) else str(seen)
    if mark in ("helper", "no helper"):
        seen = "helper" if any(not each["intervals"] for each in functions) else "no helper"
        return None if seen == mark else seen
    if mark == "unlisted":
        return str(accesses) if accesses else None
    if mark == "kept" or mark.startswith("open call"):
        return call_problem(report, line, mark)
    if word == "interval":
        return verdict_problem(accesses, "interval", rest, "")
    return verdict_problem(accesses, "bounds", word, rest)


def mark_open_calls(report, lines):
    """Each namespace of a test is a program of its own."""
    def program_of(line):
        return sum(text.startswith("namespace") for text in lines[:line])

    opened = {program_of(call["line"])
              for each in report["functions"] for call in each["open_calls"]}
    for each in report["functions"]:
        for access in each["accesses"]:
            access["has_open_call"] = program_of(access["line"]) in opened


def main():
    report = json.load(sys.stdin)
    with open(sys.argv[1], encoding="utf-8") as source:
        mark_open_calls(report, source.readlines())
    with open(sys.argv[1], encoding="utf-8") as source:
        marks = [
            (line, mark.strip())
            for line, text in enumerate(source, 1)
            for marked in re.findall(r"//: (.*)", text)
            for mark in marked.split(";")
        ]
    failures = [(line, mark, seen) for line, mark in marks if (seen := problem(report, line, mark))]
    for line, mark, seen in failures:
        print(f"{sys.argv[1]}:{line}: expected '{mark}', found {seen}")
    return 1 if failures or not marks else 0


sys.exit(main())
