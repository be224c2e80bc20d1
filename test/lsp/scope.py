# RUN: %enter && %python %s %vintv

import sys
from pathlib import Path

from client import Client

SOURCE = "int total(void) { int a[4] = {0}, s = 0; for (int i = 0; i <= 4; ++i) s += a[i]; return s; }"


def count_warnings(*flags):
    client = Client(sys.argv[1], *flags).start()
    path = Path("total.c").absolute()
    client.open(path, SOURCE)
    shown = client.diagnostics(path)
    client.stop()
    return len(shown)


assert count_warnings() == 0
assert count_warnings("--scope=all") == 1
Path(".clang-tidy").write_text("CheckOptions: {vintv.Scope: all}")
assert count_warnings() == 1
