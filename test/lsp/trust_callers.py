# RUN: %enter && %python %s %vintv %inputs/asserted.cpp

import sys
from pathlib import Path

from client import Client

UNCHECKED = Path(sys.argv[2]).read_text().replace("assert(", "(void)(")


def count_warnings(*flags):
    client = Client(sys.argv[1], *flags).start()
    path = Path("dot.cpp").absolute()
    client.open(path, UNCHECKED)
    shown = client.diagnostics(path)
    client.stop()
    return len(shown)


assert count_warnings() == 1
assert count_warnings("--trust-callers") == 0
Path(".clang-tidy").write_text("CheckOptions: {vintv.TrustCallers: true}")
assert count_warnings() == 0
