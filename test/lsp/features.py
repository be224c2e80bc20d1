# RUN: %enter && %python %s %vintv

import sys
from pathlib import Path

from client import BUGGY, FIXED, Client, apply_edit, position, span

markdown = {"textDocument": {"hover": {"contentFormat": ["markdown"]}}}
client = Client(sys.argv[1]).start(capabilities=markdown)
path = Path("sort.cpp").absolute()
client.open(path, BUGGY)


def actions_at(line, **context):
    context = {"diagnostics": [], **context}
    return client.query("codeAction", path, range=span(line, 0, 0), context=context)


def edited_by(action):
    (edit,) = action["edit"]["changes"][path.as_uri()]
    return apply_edit(BUGGY, edit)


def quick_fixes_repair_or_suppress():
    assert actions_at(3) == []
    assert actions_at(18, only=["refactor"]) == []
    repair, suppress = actions_at(18)
    assert repair["kind"] == "quickfix" and repair["isPreferred"]
    assert edited_by(repair) == FIXED
    assert "\n  // NOLINTNEXTLINE(vintv-out-of-bounds)\n  insert(" in edited_by(suppress)
    client.change(path, edited_by(suppress))
    assert client.diagnostics(path) == []


def hover_at(line, character):
    hover = client.query("hover", path, position=position(line, character))
    return hover and hover["contents"]["value"]


def hovers_tell_contracts_and_verdicts():
    client.change(path, FIXED)
    function = hover_at(5, 7)
    assert function.startswith("```")
    for part in ("(low, high): VINTV2, closed", "requires ", "termination proved",
                 "4 accesses: 4 proved"):
        assert part in function, function
    access = hover_at(8, 18)
    assert "v[low + 1]: bounds proved, interval proved\nproof: " in access, access
    assert hover_at(0, 3) is None
    assert hover_at(900, 900) is None


def hints_follow_interval_functions():
    whole = {"start": position(0, 0), "end": position(99, 0)}
    hints = client.query("inlayHint", path, range=whole)
    assert [(hint["position"], hint["label"]) for hint in hints] == [
        (position(5, 53), "VINTV2, 4 of 4 proved, termination proved"),
        (position(14, 51), "VINTV2, termination proved"),
    ], hints
    assert client.query("inlayHint", path, range=span(0, 0, 5)) == []


def unused_templates_get_plain_arguments():
    template = ("#include <cstddef>\n"
                "template <class C> int sum(const C &c, int low, int high) {\n"
                "  return low > high || c.empty() ? 0 : c[low] + sum(c, low + 1, high);\n"
                "}\n")
    # The later versions are parsed behind a preamble, which lacks <vector>.
    for blank_lines in range(3):
        client.change(path, template + "\n" * blank_lines)
        assert "instantiated by vintv with C = std::vector<int>" in hover_at(1, 24)


quick_fixes_repair_or_suppress()
hovers_tell_contracts_and_verdicts()
hints_follow_interval_functions()
unused_templates_get_plain_arguments()
client.stop()
