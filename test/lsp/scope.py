# RUN: %enter && %python %s %vintv

import sys
from pathlib import Path

from client import Client

SOURCE = "void clear(void) { int a[4]; for (int i = 0; i <= 4; ++i) a[i] = 0; }"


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
