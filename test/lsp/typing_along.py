# RUN: %enter && %python %s %vintv

import sys
from pathlib import Path

from client import BUGGY, FIXED, Client, position

path = Path("sort.cpp").absolute()
WHOLE = {"start": position(0, 0), "end": position(99, 0)}


def half_typed_code_gives_no_warning_and_no_stale_proof():
    client = Client(sys.argv[1]).start()
    client.open(path, FIXED)
    assert client.query("inlayHint", path, range=WHOLE)
    call = FIXED.index("insert(v, low, high - 1)")
    for length in range(1, len("insert(v, low, high - 1)"), 3):
        client.change(path, FIXED[: call + length] + FIXED[FIXED.index("\n", call):])
        assert client.diagnostics(path) == []
        assert client.query("inlayHint", path, range=WHOLE) == []
        assert client.query("hover", path, position=position(8, 18)) is None
    for text in ("#include <vec", "#pragma clang __debug crash\n"):
        client.change(path, text)
        assert client.diagnostics(path) == []
    logs = [sent["params"] for sent in client.received if sent.get("method") == "window/logMessage"]
    assert "does not compile" in logs[0]["message"] and "crashed" in logs[-1]["message"]
    client.change(path, BUGGY)
    assert len(client.diagnostics(path)) == 1
    client.stop()


def stale_versions_are_never_analyzed():
    client = Client(sys.argv[1]).start(debounce=60_000)
    client.open(path, FIXED)
    assert client.diagnostics(path) == []
    client.change(path, BUGGY)
    hover = {"textDocument": {"uri": path.as_uri()}, "position": position(8, 18)}
    waiting = client.ask("textDocument/hover", hover)
    for _ in range(20):
        client.change(path, BUGGY)
    assert client.answer_to(waiting)["error"]["code"] == -32801
    # Saving cuts the wait short.
    client.notify("textDocument/didSave", {"textDocument": {"uri": path.as_uri()}})
    assert len(client.diagnostics(path)) == 1
    assert [sent["params"]["version"] for sent in client.received if "params" in sent] == [1, 22]
    client.stop()


half_typed_code_gives_no_warning_and_no_stale_proof()
stale_versions_are_never_analyzed()
