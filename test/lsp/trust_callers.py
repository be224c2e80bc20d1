# RUN: %enter && %python %s %vintv %inputs/asserted.cpp

import sys
from pathlib import Path

from client import Client, apply_edit

UNCHECKED = Path(sys.argv[2]).read_text().replace("assert(", "(void)(")


def count_warnings(*flags):
    client = Client(sys.argv[1], *flags).start()
    path = Path("dot.cpp").absolute()
    client.open(path, UNCHECKED)
    shown = client.diagnostics(path)
    client.stop()
    return len(shown)


def warnings_after_the_offered_precondition():
    client = Client(sys.argv[1]).start()
    path = Path("dot.cpp").absolute()
    client.open(path, UNCHECKED)
    [warning] = client.diagnostics(path)
    actions = client.query("codeAction", path, range=warning["range"], context={"diagnostics": []})
    [offer] = [each for each in actions if each["title"].startswith("State this precondition")]
    [[edit]] = offer["edit"]["changes"].values()
    client.change(path, apply_edit(UNCHECKED, edit))
    shown = client.diagnostics(path)
    client.stop()
    return len(shown)


assert count_warnings() == 1
assert warnings_after_the_offered_precondition() == 0
assert count_warnings("--trust-callers") == 0
Path(".clang-tidy").write_text("CheckOptions: {vintv.TrustCallers: true}")
assert count_warnings() == 0
