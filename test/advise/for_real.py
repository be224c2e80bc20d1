"""Holds the repairs or the reproducers for the corpus against runs under sanitizers."""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
import score  # noqa: E402

SANITIZERS = {"ASAN_OPTIONS": "detect_leaks=0:handle_abort=1:symbolize=0"}
SIGNS = {
    "vintv-out-of-bounds": r"buffer-(over|under)flow|container-overflow|out of bounds for type"
    r"|Assertion ['`]|std::out_of_range|SEGV on unknown address",
    "vintv-no-progress": r"stack-overflow|timeout: sending signal",
}
SIGNS["vintv-suspicious-count"] = SIGNS["vintv-out-of-bounds"]


def run(command, folder):
    environment = {**os.environ, **SANITIZERS, "CC": "clang", "CXX": "clang++"}
    return subprocess.run(command, cwd=folder, env=environment, stdin=subprocess.DEVNULL,
                          capture_output=True, text=True, errors="replace", timeout=120)


def analyze(vintv, case, folder, option):
    """Leaves the case in the folder, without its labels, and returns the warnings for it."""
    source = Path(folder, case.path.name)
    source.write_text(case.blind_text)
    ran = run([vintv, "--format=json", option, *case.options, source.name, "--", case.standard],
              folder)
    return source, json.loads(ran.stdout)["diagnostics"]


def check_repair(vintv, case, folder):
    """Returns whether there is a repair, and what is wrong with it."""
    source, _ = analyze(vintv, case, folder, "--fix")
    if source.read_text() == case.blind_text:
        return False, None
    if case.expect == "interval-escape":
        return True, "an interval escape was edited"
    if run([vintv, *case.options, source.name, "--", case.standard], folder).returncode != 0:
        return True, "the repaired program still draws a warning"
    original = case.path.read_text()
    source.write_text(source.read_text() + original[original.index("#ifdef DRIVER"):])
    built = run(["clang" if case.is_c else "clang++", case.standard, "-w", "-DDRIVER",
                 "-D_GLIBCXX_ASSERTIONS", "-D_GLIBCXX_SANITIZE_VECTOR", f"-I{score.CORPUS}",
                 "-fsanitize=address,bounds", "-fno-sanitize-recover=all", source.name,
                 "-o", "driver"], folder)
    ran = built if built.returncode else run(["./driver"], folder)
    return True, f"its driver fails: {ran.stderr[:300]}" if ran.returncode else None


def check_reproducer(vintv, case, folder):
    """Returns whether there is a reproducer, and what is wrong with it."""
    _, warnings = analyze(vintv, case, folder, "--reproducer=shown")
    scripts = sorted(Path(folder).glob("shown/*/run.sh"))
    signs = "|".join(SIGNS[each["check"]] for each in warnings if each["check"] in SIGNS)
    for script in scripts:
        ran = run(["sh", str(script)], folder)
        if ran.returncode == 0 or not re.search(signs, ran.stderr):
            return True, f"it does not show the fault: {ran.stderr[:300]}"
    return bool(scripts), None


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["repairs", "reproducers"])
    parser.add_argument("vintv", type=os.path.abspath)
    parser.add_argument("places", nargs="*", type=Path)
    parser.add_argument("--at-least", type=float, required=True, metavar="PERCENT")
    options = parser.parse_args()
    check, kinds = {
        "repairs": (check_repair, score.FAULTS),
        "reproducers": (check_reproducer, ("out-of-bounds", "no-progress")),
    }[options.what]
    faulty = [case for case in score.find(options.places) if case.expect in kinds]

    def try_case(case):
        with tempfile.TemporaryDirectory() as folder:
            return check(options.vintv, case, folder)

    offered = wrong = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for case, (is_offered, problem) in zip(faulty, pool.map(try_case, faulty)):
            offered += is_offered
            wrong += problem is not None
            if problem or not is_offered:
                print(f"{case.name}: {problem or 'none'}")
    # An escape must be left as it is.
    count = sum(case.expect != "interval-escape" for case in faulty)
    print(f"{options.what} for {offered} of {count} faults, {wrong} wrong")
    return 1 if wrong or 100 * offered < options.at_least * count else 0


sys.exit(main())
