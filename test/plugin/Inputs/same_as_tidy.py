"""Compares vintv with clang-tidy: same_as_tidy.py VINTV PLUGIN INPUTS"""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

VINTV, PLUGIN, INPUTS = sys.argv[1:]
BOUNDS, PROGRESS = "vintv-out-of-bounds", "vintv-no-progress"
ALL = {BOUNDS, PROGRESS}

# The text of a function's body, and whether its finding is shown. `CALL(n)` is a faulty call,
# `SAFE` a correct one, and `CHECK` the name of the check.
COMMENTS = [
    ("CALL(2);", True),
    ("CALL(2); // NOLINT", False),
    ("CALL(2); // NOLINT()", True),
    ("CALL(2); // NOLINT(*)", False),
    ("CALL(2); // NOLINT( other , CHECK )", False),
    ("CALL(2); // NOLINT(other CHECK)", True),
    ("CALL(2); // NOLINT (other)", False),
    ("CALL(2); // NOLINT(other", False),
    ("CALL(2); // NOLINT(*-*-*)", False),
    ("CALL(2); // NOLINT(*,-CHECK)", False),
    ("CALL(2); // NOLINT(-CHECK)", True),
    ("CALL(2); // NOLINTS", True),
    ("// NOLINTNEXTLINE(CHECK)\nCALL(2);", False),
    ("// NOLINTNEXTLINE\n\nCALL(2);", True),
    ("// NOLINTBEGIN(a, CHECK)\nCALL(2);\n// NOLINTEND(a,CHECK)", False),
    ("#define M CALL(2)\nM;", True),
    ("#define M CALL(2)\nM; // NOLINT", False),
    ("#define M CALL(2) // NOLINT\nM;", False),
    ("#define M CALL(2) // NOLINT(other)\nM;", True),
    ("// NOLINTNEXTLINE(CHECK)\n#define M(n) CALL(n)\nM(2);", False),
    ("// NOLINTNEXTLINE\n#define M(n) \\\n CALL(n)\nM(2);", True),
    ("// NOLINTBEGIN\n#define M(n) do { \\\n CALL(n); } while (0)\n// NOLINTEND\nM(2);", False),
    ("#define M(n) do { \\\n CALL(n); /* NOLINT */ \\\n } while (0)\nM(2);", False),
    ("#define N CALL(2) // NOLINT\n#define M 1 + N\nM;", False),
    ("#define N CALL(2)\n#define M 1 + N // NOLINT\nM;", False),
    ("#define N 1 // NOLINT\n#define M N + CALL(2)\nM;", True),
    ("#define N SAFE // NOLINT\n#define M N + CALL(2)\nM;", True),
    ("#define N CALL(2) // NOLINT\n#define M SAFE + N\nM;", False),
    ("#define M(x) (x) // NOLINT\nM(CALL(2));", False),
    ("#define M(x) (x)\nM(CALL(2));", True),
    ("#define M 2 // NOLINT\nCALL(M);", True),
    ("IN_HEADER;", False),
]
UNMATCHED = [
    "// NOLINTBEGIN\nCALL(2);",
    "CALL(2);\n// NOLINTEND",
    "// NOLINTBEGIN(CHECK)\nCALL(2);\n// NOLINTEND",
]

# The .clang-tidy of the folder above, that of the source's own, and the checks that then report.
ON = "Checks: 'vintv-*'\n"
INHERIT = "InheritParentConfig: true\n"
CONFIGURATIONS = [
    ("", f"Checks: 'vintv-*,-{BOUNDS}'", {PROGRESS}),
    ("", f"Checks: '-{BOUNDS},vintv-*'", ALL),
    ("", f"Checks: 'vintv-*,-*,{BOUNDS}'", {BOUNDS}),
    ("", "Checks: 'vintv-*,-*'", set()),
    ("", "Checks: '-*,*-of-bounds'", {BOUNDS}),
    ("", "Checks: '-*,v*,-*-progress'", {BOUNDS}),
    ("", "Checks: '*,-*-progress'", {BOUNDS}),
    ("", f"Checks: ['-*', ' vintv-* ', '- {PROGRESS}']", {BOUNDS}),
    ("", f"Checks: |\n  vintv-*\n  -{PROGRESS}\n", {BOUNDS}),
    (ON, INHERIT + f"Checks: '-{BOUNDS}'", {PROGRESS}),
    (ON, INHERIT + "Checks: '-*'", set()),
    (f"Checks: '{BOUNDS}'", f"Checks: '{PROGRESS}'", {PROGRESS}),
    (f"Checks: '{BOUNDS}'", INHERIT + f"Checks: '{PROGRESS}'", ALL),
    (f"Checks: '{BOUNDS}'", "", {BOUNDS}),
    (f"Checks: '{BOUNDS}'", "NoSuchKey: true", {BOUNDS}),
    ("", ON + "ExtraArgs: [-UFAULT]", {PROGRESS}),
    ("", ON + "ExtraArgsBefore: [-UFAULT]", ALL),
    ("", ON + "ExtraArgsBefore: [-D, SAFE]", {PROGRESS}),
    (ON + "ExtraArgs: [-DSAFE]", INHERIT, {PROGRESS}),
    (ON + "ExtraArgs: [-DSAFE]", INHERIT + "ExtraArgs: [-USAFE]", ALL),
    (ON + "ExtraArgs: [-DSAFE]", ON, ALL),
    ("", ON + "RemovedArgs: [-DFAULT]", {PROGRESS}),
    ("", ON + "RemovedArgs: [-DIN_FILE]", {PROGRESS}),
    ("", ON + "RemovedArgs: [-DFAUL]", ALL),
    ("", ON + "RemovedArgs: [-DFAULT]\nExtraArgs: [-DFAULT]", ALL),
    (ON + "RemovedArgs: [-DFAULT]", INHERIT + "RemovedArgs: [-DOTHER]", {PROGRESS}),
]
TWO_FAULTS = """#include "../sum.h"
#if defined FAULT && defined IN_FILE && !defined SAFE
int far(void) { int a[2] = {1, 2}; return sum(a, 0, 2); }
#endif
static int stuck(const int *a, int low, int high) {
  if (low >= high) return low;
  int mid = low + (high - low) / 2;
  return a[mid] < 0 ? stuck(a, mid, high) : stuck(a, low, mid);
}
int first(void) { int a[2] = {-1, -1}; return stuck(a, 0, 2); }
"""

problems = []


def expect(case, who, got, wanted):
    if got != wanted:
        problems.append(f"{case!r}: {who} gives {got}, not {wanted}")


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return done.stdout + done.stderr


def tidy(*arguments):
    return run("clang-tidy", "--quiet", "--load", PLUGIN, *arguments)


def findings(output):
    return re.findall(r"\.c:(\d+):\d+: warning: .* \[([\w.,-]+)\]$", output, re.M)


def write_bodies(bodies, check, call):
    """Gives the lines of each body."""
    def fill(text):
        return re.sub(r"CALL\((\w)\)", call, text).replace("CHECK", check).replace("SAFE", "ok()")

    Path("macro.h").write_text(fill("#define IN_HEADER CALL(2) // NOLINT(CHECK)\n"))
    text = '#include "sum.h"\n#include "macro.h"\nint system(const char *);\n'
    text += "static int ok(void) { return 0; }\n"
    lines = []
    for number, body in enumerate(bodies):
        first = text.count("\n") + 1
        text += f"void f{number}(void) {{\nint a[2] = {{1, 2}};\n{fill(body)}\n}}\n"
        text += "#undef M\n#undef N\n"
        lines.append(range(first, text.count("\n") + 1))
    Path("case.c").write_text(text)
    return lines


def outputs(bodies):
    lines = write_bodies(bodies, BOUNDS, r"sum(a, 0, \1)")
    yield "the command", lines, run(VINTV, "case.c")
    shutil.rmtree("ir", ignore_errors=True)
    run(VINTV, "--emit-ir=ir", "case.c")
    yield "--link", lines, run(VINTV, "--link", "ir")
    yield "the plugin", lines, tidy("--checks=-*,vintv-*", "case.c", "--")
    yield "its second parse", lines, tidy("--checks=-*,vintv-*", "case.c", "--", "-DNDEBUG")
    # This check reports at the start of a call too.
    lines = write_bodies(bodies, "cert-env33-c", r'system("abc" + \1)')
    yield "cert-env33-c", lines, tidy("--checks=-*,cert-env33-c", "case.c", "--")


def compare_comments():
    for who, lines, output in outputs([body for body, _ in COMMENTS]):
        found = {int(line) for line, _ in findings(output)}
        for (body, is_shown), own in zip(COMMENTS, lines):
            expect(body, who, bool(found.intersection(own)), is_shown)
    for body in UNMATCHED:
        for who, _, output in outputs([body]):
            expect(body, who, (len(findings(output)), "unmatched 'NOLINT" in output), (1, True))


def compare_configurations():
    Path("src").mkdir()
    Path("src/two.c").write_text(TWO_FAULTS)
    Path("flags").write_text("-DIN_FILE")
    Path("compile_commands.json").write_text(json.dumps([{
        "directory": str(Path.cwd()), "file": "src/two.c",
        "command": "cc -DFAULT @flags -c src/two.c"}]))
    for above, own, wanted in CONFIGURATIONS:
        Path(".clang-tidy").write_text(above or "{}")
        Path("src/.clang-tidy").write_text(own)
        for who, output in (("the command", run(VINTV)), ("the plugin", tidy("src/two.c"))):
            got = {check for _, check in findings(output) if check.startswith("vintv")}
            expect((above, own), who, got, wanted)
            expect((above, own), who, "does not compile" in output, False)


shutil.copy(Path(INPUTS, "sum.h"), ".")
compare_comments()
compare_configurations()
sys.exit("\n".join(problems) or 0)
