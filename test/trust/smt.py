"""Reads, damages and checks a certificate: an SMT-LIB script whose checks must all be unsat."""

import re
import subprocess

INVARIANT = re.compile(r"^(\(define-fun (inv_\d+) \(.*?\) Bool )(.*)\)$", re.MULTILINE)
SUBJECT = re.compile(r"; (access \d+:\d+|(?:call|termination) of .*|postcondition$|"
                     r"invariant of fields$)")
PREMISE = re.compile(r"^\(push 1\) \(assert (?!.*\(check-sat\)).*$", re.MULTILINE)
NEGATED_GOAL = re.compile(r"\(assert \(not .*\)\) \(check-sat\)")


def answers_to(script):
    """Z3's lines of output: one for each check, and one for each error."""
    ran = subprocess.run(["z3", "-in"], input=script, capture_output=True, text=True)
    return ran.stdout.splitlines() + ran.stderr.splitlines()


def subjects_of_checks(script):
    """For each check, what its comments say that it is about, such as `access 3:10`."""
    subjects, subject = [], set()
    for line in script.splitlines():
        if found := SUBJECT.match(line):
            subject.add(found[1])
        elif "(check-sat)" in line and not line.startswith(";"):
            subjects.append(subject)
            subject = set()
    return subjects


def satisfied_subjects(script):
    """The subjects of the checks to which Z3 answers sat."""
    return {subject for subjects, answer in zip(subjects_of_checks(script), answers_to(script))
            if answer == "sat" for subject in subjects}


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

# These spoil the checks themselves, and so also a proof with no invariant.
CHECK_DAMAGES = {
    "without its premises": lambda script: PREMISE.sub("(push 1)", script),
    "with a tighter goal": lambda script: script.replace(" 0))) (check-sat)", " 1))) (check-sat)"),
}
