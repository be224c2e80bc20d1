"""Reads, damages and checks a certificate: an SMT-LIB script whose checks must all be unsat."""

import re
import subprocess

INVARIANT = re.compile(r"^(\(define-fun (inv_\d+) \(.*?\) Bool )(.*)\)$", re.MULTILINE)
ACCESS = re.compile(r"; access (\d+):(\d+) ")
NEGATED_GOAL = re.compile(r"\(assert \(not .*\)\) \(check-sat\)")


def answers_to(script):
    """Z3's lines of output: one for each check, and one for each error."""
    ran = subprocess.run(["z3", "-in"], input=script, capture_output=True, text=True)
    return ran.stdout.splitlines() + ran.stderr.splitlines()


def subjects_of_checks(script):
    """For each check, the line and column of the access that it is about, or None."""
    subjects, subject = [], None
    for line in script.splitlines():
        if found := ACCESS.match(line):
            subject = int(found[1]), int(found[2])
        elif "(check-sat)" in line and not line.startswith(";"):
            subjects.append(subject)
            subject = None
    return subjects


def premises_only(script):
    """A check is now sat unless its premises contradict each other, and so prove anything."""
    return NEGATED_GOAL.sub("(check-sat)", script)


def invariants_in(script):
    """The names of those that say something."""
    return [found[2] for found in INVARIANT.finditer(script) if ">=" in found[3]]


def rewritten(script, names, damage):
    return INVARIANT.sub(
        lambda found: f"{found[1]}{damage(found[3])})" if found[2] in names else found[0], script)


def shifted(body, amount):
    """Moves the constant of each `(>= SUM 0)`."""
    return re.sub(r" 0\)(?= \(>= |\)$)", f" {amount})", body)


DAMAGES = {
    "true": lambda body: "true",
    "false": lambda body: "false",
    "tighter": lambda body: shifted(body, "1"),
    "looser": lambda body: shifted(body, "(- 1)"),
}
