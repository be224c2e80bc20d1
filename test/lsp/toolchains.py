# RUN: %enter && %python %s %vintv %inputs

import json
import shutil
import sys
from pathlib import Path

from client import Client

INPUTS = Path(sys.argv[2])
DRIVER = Path("sdk/bin/cc").absolute()
SOURCE = Path("board.c").absolute()
TEXT = """#include <board.h>
#include "sum.h"
int total(void) { int a[sizeof(long)] = {0}; return sum(a, 0, 4); }
int quiet(void) { int a[2] = {0}; return SUM(a, 2); }
"""

DRIVER.parent.mkdir(parents=True)
shutil.copy(INPUTS / "mock-gcc", DRIVER)
shutil.copy(INPUTS / "sum.h", ".")
Path("sdk/sysroot/include").mkdir(parents=True)
Path("sdk/sysroot/include/board.h").write_text("#define SUM(a, n) sum(a, 0, n) // NOLINT\n")
Path("compile_commands.json").write_text(json.dumps(
    [{"directory": ".", "file": "board.c", "command": "sdk/bin/cc -c board.c"}]))

client = Client(sys.argv[1]).start()
client.open(SOURCE, TEXT)
client.diagnostics(SOURCE)
assert f"--query-driver={DRIVER}" in json.dumps(client.received)
assert not Path("sdk/calls").exists()
client.stop()

client = Client(sys.argv[1], f"--query-driver={DRIVER}").start()
client.open(SOURCE, TEXT)
assert [each["range"]["start"]["line"] for each in client.diagnostics(SOURCE)] == [2]
# This version is parsed on top of the preamble.
client.change(SOURCE, TEXT + "\n")
assert [each["range"]["start"]["line"] for each in client.diagnostics(SOURCE)] == [2]
assert Path("sdk/calls").read_text().count("-dM") == 1
client.stop()
