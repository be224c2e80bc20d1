# RUN: %enter && %python %s %vintv

import json
import sys
from pathlib import Path

from client import Client, apply_edit, span

HERE = Path.cwd()
SUM = """int sum(const int *a, int low, int high) {
  return low > high ? 0 : a[low] + sum(a, low + 1, high);
}
"""
CALLER = """#include "sum.h"
int total(void) { int a[4] = {0}; return sum(a, 0, LAST); }
"""


def write_database(*flags):
    entries = [{"directory": str(HERE), "file": name, "arguments": ["cc", *flags, "-c", name]}
               for name in ("main.c", "sum.c", "wrap.c")]
    Path("compile_commands.json").write_text(json.dumps(entries))


def await_warnings(client, path, count):
    """The server may publish several times before it has seen a change."""
    while len(shown := client.diagnostics(path)) != count:
        pass
    return shown


def changes_on_disk_refresh_the_warnings():
    client, path = Client(sys.argv[1]).start(), HERE / "main.c"
    Path("sum.h").unlink(missing_ok=True)
    client.open(path, CALLER)
    assert client.diagnostics(path) == []
    Path("sum.h").write_text("static " + SUM + "#define LAST 4\n")
    await_warnings(client, path, 1)
    Path("sum.h").write_text("static " + SUM + "#define LAST 3\n")
    await_warnings(client, path, 0)
    Path("sum.h").write_text("static " + SUM + "#ifndef LAST\n#define LAST 3\n#endif\n")
    write_database("-DLAST=4")
    await_warnings(client, path, 1)
    Path(".clang-tidy").write_text("Checks: 'vintv-*,-vintv-out-of-bounds'")
    await_warnings(client, path, 0)
    Path(".clang-tidy").write_text("{}")
    client.stop()


def a_wrong_call_into_another_file_shows():
    Path("sum.h").write_text("int sum(const int *, int, int), upTo(const int *, int);\n")
    Path("sum.c").write_text(SUM + "int faulty(void) { int b[1] = {0}; return sum(b, 0, 1); }\n")
    Path("wrap.c").write_text('#include "sum.h"\n'
                              "int upTo(const int *a, int last) { return sum(a, 0, last); }\n")
    write_database()
    client, path = Client(sys.argv[1]).start(), HERE / "main.c"
    client.open(path, CALLER.replace("LAST", "4"))
    [warning] = await_warnings(client, path, 1)
    assert warning["range"]["start"]["line"] == 1 and warning["code"] == "vintv-out-of-bounds"
    client.change(path, CALLER.replace("LAST", "3"))
    assert client.diagnostics(path) == []

    # The unsaved text of the callee counts, until it is closed.
    client.open(HERE / "sum.c", SUM.replace("low > high", "low >= high"))
    client.change(path, CALLER.replace("LAST", "4"))
    await_warnings(client, path, 0)
    client.close(HERE / "sum.c")
    await_warnings(client, path, 1)
    client.stop()


def a_reach_can_be_declared():
    text = SUM.replace("a[low]", "a[low] - a[low - 1]")
    text += CALLER.split("\n")[1].replace("0, LAST", "1, 3")
    client, path = Client(sys.argv[1]).start(), HERE / "reach.c"
    client.open(path, text)
    [warning] = client.diagnostics(path)
    # Another server's diagnostic may point anywhere.
    place = {"location": {"uri": "untitled:1", "range": span(0, 0, 1)}, "message": "here"}
    foreign = {"range": span(0, 0, 1), "message": "other", "relatedInformation": [place]}
    actions = client.query("codeAction", path, range=warning["range"],
                           context={"diagnostics": [foreign]})
    [offer] = [each for each in actions if each["title"] == "Declare this reach: low - 1"]
    [[edit]] = offer["edit"]["changes"].values()
    client.change(path, apply_edit(text, edit))
    assert client.diagnostics(path) == []
    client.stop()


def the_editor_is_asked_to_watch_and_to_refresh():
    able = {"inlayHint": {"refreshSupport": True},
            "didChangeWatchedFiles": {"dynamicRegistration": True}}
    client = Client(sys.argv[1]).start(capabilities={"workspace": able})
    [registration] = client.receive()["params"]["registrations"]
    assert registration["method"] == "workspace/didChangeWatchedFiles"
    client.open(HERE / "hints.c", SUM)
    client.diagnostics(HERE / "hints.c")
    refresh = client.receive()
    assert refresh["method"] == "workspace/inlayHint/refresh" and "params" not in refresh
    client.stop()


def a_generic_lambda_is_followed_with_a_preamble():
    text = ("#include <algorithm>\n#include <vector>\n" + SUM
            + "void rank(std::vector<int> &v) {\n"
            "  std::sort(v.begin(), v.end(), [](auto x, auto y) {\n"
            "  int a[4] = {}; return sum(a, 0, 3) + x < y; }); }\n")
    client, path = Client(sys.argv[1]).start(), HERE / "generic.cpp"
    Path("compile_commands.json").unlink()
    client.open(path, text)
    assert client.diagnostics(path) == []
    client.change(path, text.replace("0, 3", "0, 4"))
    assert len(client.diagnostics(path)) == 1
    client.stop()


changes_on_disk_refresh_the_warnings()
a_wrong_call_into_another_file_shows()
a_reach_can_be_declared()
the_editor_is_asked_to_watch_and_to_refresh()
a_generic_lambda_is_followed_with_a_preamble()
