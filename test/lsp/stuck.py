# RUN: %enter && %python %s %vintv

import os
import sys
from pathlib import Path

from client import BUGGY, Client

# Nothing writes to this pipe, so its includers never end.
os.mkfifo("never.h")
STUCK = '#include "never.h"\n'


def stuck_files_hold_up_no_other():
    client = Client(sys.argv[1], "--timeout=0").start()
    for number in range(5):
        client.open(Path(f"stuck{number}.c").absolute(), STUCK)
    path = Path("sort.cpp").absolute()
    client.open(path, BUGGY)
    assert len(client.diagnostics(path)) == 1
    client.stop()


def a_stuck_file_is_given_up():
    client = Client(sys.argv[1], "--timeout=1").start()
    path = Path("stuck.c").absolute()
    client.open(path, STUCK)
    assert client.diagnostics(path) == []
    (log,) = [sent for sent in client.received if sent.get("method") == "window/logMessage"]
    assert "timed out" in log["params"]["message"]
    client.stop()


stuck_files_hold_up_no_other()
a_stuck_file_is_given_up()
