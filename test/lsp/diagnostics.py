# RUN: %enter && %python %s %vintv

import json
import subprocess
import sys
from pathlib import Path

from client import BUGGY, FIXED, Client, span

vintv = sys.argv[1]
client = Client(vintv).start()


def lines_of(diagnostics):
    return [diagnostic["range"]["start"]["line"] + 1 for diagnostic in diagnostics]


def unsaved_buffer_matches_the_command():
    path = Path("a folder/é #1.cpp").absolute()
    path.parent.mkdir()
    client.open(path, BUGGY)
    (shown,) = client.diagnostics(path)
    path.write_text(BUGGY)
    ran = subprocess.run([vintv, "--format=json", path], stdout=subprocess.PIPE)
    (printed,) = json.loads(ran.stdout)["diagnostics"]
    assert (shown["code"], shown["message"]) == (printed["check"], printed["message"])
    assert shown["range"]["start"] == {"line": 18, "character": 2}
    related = shown["relatedInformation"]
    assert [note["message"] for note in related] == [note["message"] for note in printed["notes"]]
    assert {note["location"]["uri"] for note in related} == {path.as_uri()}

    client.change(path, FIXED)
    assert client.diagnostics(path) == []
    # This version is parsed on top of the preamble.
    client.change(path, BUGGY)
    assert client.diagnostics(path) == [shown]
    client.close(path)
    assert client.diagnostics(path) == []


def columns_count_utf16_units():
    path = Path("wide.cpp").absolute()
    client.open(path, BUGGY.replace("  insert(v, low, high)", "/*é😀*/insert(v, low, high)"))
    assert client.diagnostics(path)[0]["range"]["start"] == {"line": 18, "character": 7}
    client.change(path, " - 1", range=span(18, 26, 26))
    assert client.diagnostics(path) == []
    client.close(path)


def flags_come_from_the_project():
    text = BUGGY.replace("insert(v, low, high)", "insert(v, low, high - GAP)")
    listed = Path("listed/src/sort.cpp").absolute()
    listed.parent.mkdir(parents=True)
    Path("listed/build").mkdir()
    entry = {"directory": str(listed.parent), "file": "sort.cpp", "command": "g++ -DGAP=0 sort.cpp"}
    Path("listed/build/compile_commands.json").write_text(json.dumps([entry]))
    client.open(listed, text)
    assert lines_of(client.diagnostics(listed)) == [19]
    client.close(listed)

    plain = Path("plain/sort.cpp").absolute()
    plain.parent.mkdir()
    Path("plain/compile_flags.txt").write_text("-DGAP=0\n")
    client.open(plain, text)
    assert lines_of(client.diagnostics(plain)) == [19]
    client.close(plain)


def an_unsaved_header_reaches_its_includer():
    header, source = Path("sort.h").absolute(), Path("user.cpp").absolute()
    header.write_text(FIXED)
    client.open(source, '#include "sort.h"\nvoid use(std::vector<int> &v) { sort_in_place(v); }\n')
    assert client.diagnostics(source) == []
    client.open(header, BUGGY)
    assert lines_of(client.diagnostics(header)) == [19]
    client.change(source, "\n", range=span(2, 0, 0))
    (shown,) = client.diagnostics(source)
    assert shown["message"].startswith("in sort.h: ")
    assert shown["relatedInformation"][0]["location"]["uri"] == header.as_uri()
    # The preamble now holds the header, and the finding must still be found.
    client.change(source, "\n", range=span(2, 0, 0))
    assert client.diagnostics(source) == [shown]
    client.close(header)
    assert client.diagnostics(source) == []


def the_library_instantiates_a_template_behind_the_preamble():
    Path("each.h").write_text(
        "#include <algorithm>\n"
        "static int sum(int *a, int l, int h) { return l > h ? 0 : a[h] + sum(a, l, h - 1); }\n"
        "inline void each(int *at) {\n"
        "  std::for_each(at, at + 1, [](auto last) { int a[3] = {}; sum(a, 0, last); });\n"
        "}\n"
    )
    source = Path("each.cpp").absolute()
    client.open(source, '#include "each.h"\nint main() { int last = 3; each(&last); }\n')
    (shown,) = client.diagnostics(source)
    client.change(source, "\n", range=span(2, 0, 0))
    assert client.diagnostics(source) == [shown]
    client.close(source)
    assert client.diagnostics(source) == []


unsaved_buffer_matches_the_command()
columns_count_utf16_units()
flags_come_from_the_project()
an_unsaved_header_reaches_its_includer()
the_library_instantiates_a_template_behind_the_preamble()
client.stop()
