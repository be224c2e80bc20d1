# RUN: %enter && %python %s %vintv %inputs/asserted.cpp

import sys
from pathlib import Path

from client import Client

ASSERTED = Path(sys.argv[2]).read_text()
client = Client(sys.argv[1]).start()


def an_assertion_counts_under_ndebug():
    path = Path("a%2Fb/dot.cpp").absolute()
    path.parent.mkdir()
    text = "#define NDEBUG\n" + ASSERTED
    client.open(path, text)
    assert client.diagnostics(path) == []
    # These versions are parsed on top of the preamble.
    client.change(path, text + "\n")
    assert client.diagnostics(path) == []
    client.change(path, text.replace("assert(", "(void)(")
                  + "void f() { assert(only_in_debug_builds); }\n")
    assert len(client.diagnostics(path)) == 1
    client.close(path)


def a_malformed_configuration_is_logged():
    path = Path("slip/dot.cpp").absolute()
    path.parent.mkdir()
    Path("slip/.clang-tidy").write_text("CheckOptions: {vintv.trustcallers: true}")
    client.open(path, ASSERTED)
    client.diagnostics(path)
    assert "is no option of vintv" in client.received[-2]["params"]["message"]
    client.close(path)


an_assertion_counts_under_ndebug()
a_malformed_configuration_is_logged()
client.stop()
