"""Loads the pages that page.test has written, and checks what a reader gets."""

import os
from pathlib import Path

from browser import Browser

HOSTILE = "</script><!--<img src=x onerror=alert(1)>&amp;\"'"


def same(actual, expected):
    assert actual == expected, f"{actual!r} is not {expected!r}"


def tooltip(page):
    return page.each("#tip:not([hidden]) p > *")


def focused(page):
    return page.each(":focus", "[e.closest('.line').dataset.line, e.textContent]")


def rows(page, run):
    """Each step's label, the indexes that its shape is drawn under, and its remark."""
    return page.each(f"{run} .step", """[e.cells[0].textContent,
        [...e.closest("table").querySelectorAll(".indexes td")].filter((index) => {
          const shape = e.querySelector(".span")?.getBoundingClientRect();
          const box = index.getBoundingClientRect();
          const middle = box.x + box.width / 2;
          return shape && shape.left < middle && middle < shape.right;
        }).map((index) => index.textContent).join(" "), e.lastChild.textContent]""")


def check_sort(page):
    same(page.each("h1"), ["1 warning"])
    same(page.each(".line"), Path("insertion_sort_buggy.cpp").read_text().splitlines())
    same(page.each("#f1-9 mark", "[e.textContent, e.className]"),
         [["v[low]", "proved"], ["v[low + 1]", "violated"]])
    same(page.each("#f1-9 mark", "getComputedStyle(e, '::after').content"), ['"✓"', '"✗"'])
    assert "high + 1 < v.size()" in page.each(".function:has(+ #f1-6) dd")
    same(page.each(".function:has(+ #f1-6) dd .badge"), ["proved"])
    assert "not shown to keep" in page.each(".function:has(+ #f1-15) dd")[-1]
    assert "verified repair: change 'high' to 'high - 1'" in page.each(".notes span")
    same(page.each(".repair pre"), ["  insert(v, low, high);", "  insert(v, low, high - 1);"])
    same(page.each("#f1-19 + .flag", "e.hash"), ["#w1"])

    same(tooltip(page), [])
    page.each("#f1-9 .proved", "e.focus()")
    same(tooltip(page), ["v[low]", "bounds proved, interval proved",
                         "proof: 0 <= low <= high < the size of 'v'"])
    same(page.each("[aria-describedby=tip]"), ["v[low]"])
    page.press("Tab")
    same(focused(page), [["9", "v[low + 1]"]])
    same(tooltip(page), ["v[low + 1]", "bounds violated, interval violated",
                         "warning at insertion_sort_buggy.cpp:19: "
                         "this call lets 'insert' index past the end of 'v'"])
    page.press("Escape")
    same(tooltip(page), [])
    page.press("n")
    same(focused(page), [["11", "v[low + 1]"]])
    assert tooltip(page)[-1].startswith("reason: ")
    page.press("p")
    same(focused(page), [["9", "v[low + 1]"]])

    page.resize(360, 640)
    assert page.evaluate("document.documentElement.scrollWidth <= 360")
    page.resize(1100, 800)


def check_marks(page):
    same(page.each(".line"), Path("marks.c").read_text().splitlines())
    same(page.each("#f1-6 > mark"), ["a[b[low]]"])
    page.point_at("#f1-6 mark mark")
    same(tooltip(page)[0], "b[low]")
    page.point_at("#f1-6 > mark")
    same(tooltip(page)[0], "a[b[low]]")
    page.each("#f1-7 mark", "e.focus()")
    same(focused(page), [["7", "BOTH(low)"]])
    same(page.each("#tip code"), ["a[low]", "b[low]"])
    same(page.each("#f1-8 mark, #f1-9 mark", "[e.textContent, e.tabIndex]"),
         [["b[low +", 0], ["0]", -1]])


def check_runs(page):
    same(rows(page, "#w1")[1:], [["sum(a, -1, 2)", "-1 0 1 2", "[-1..2]"],
                                 ["a[-1]", "-1", "before the start"]])
    same(page.each("#w1 .cell"), ["5", "-12", "7"])
    for _ in range(2):
        page.each("#w1 button", "e.textContent === 'Step' && e.click()")
    same(page.each("#w1 output, #w1 .current th"), ["Step 2 of 3", "sum(a, -1, 2)"])
    same(page.each("#w1 .cell.inside"), ["5", "-12", "7"])
    same(page.each("#w1 .later th"), ["a[-1]"])

    same(rows(page, "#w2")[-1], ["a[1000000]", "1000000", "past the end"])
    assert page.each("#w2 .cell").count("...") == 1
    same(rows(page, "#w3")[-1], ["and so on, for ever", "", ""])
    same(page.each("#w3 .cell, #w3 .fault"), [])
    same(rows(page, "#w4")[-1], ["a[-1]", "-1", "before the start"])
    same(page.each("#w4 .cell"), [])
    same(page.each("#w5 .skipped th"), ["59 more calls"])
    same(rows(page, "#w5")[-3], ["sum(a, 63, 64)", "63 64", "[63..64]"])


def check_text(page):
    lines = page.each(".line")
    same(lines[0], f"// {HOSTILE} caf\ufffd \u241b")
    same(lines[2], "\treturn low > high ? 0 : a[low + 0 * sizeof \"</mark>\\\"&lt;\"] "
                   "+ sum(a, low + 1, high);")
    same(page.each("#files tbody th"), ["<b>&\"'/", "<!--\ufffd.c"])
    page.each("mark", "e.focus()")
    same(tooltip(page)[0], "a[low + 0 * sizeof \"</mark>\\\"&lt;\"]")
    assert HOSTILE in page.each(".excerpt")[0]
    assert "<i>.c" in page.each("#errors li")[0]
    same(page.each("h1"), ["1 warning, but the run is incomplete"])
    same(page.each("img, script, style", "e.tagName"), ["STYLE", "SCRIPT"])


def check_project(page):
    same(page.each("#files tbody tr", "[e.cells[0].textContent, e.lastChild.textContent]"),
         [["lib/", "2"], ["one.cpp", "1"], ["two.cpp", "1"], ["lib/deep/", "0"],
          ["three.cpp", "0"]])
    assert page.each("#passed-over li")[0].startswith("lib/.old.c: hidden")
    assert "1 file passed over" in page.each("#totals")[0]


def check_lost(page):
    same(page.each(".line"), [])
    same(page.each(".missing"), ["The source could not be read."])
    same(page.each("details[open] li code"), ["v[low]", "v[low + 1]"] * 2)
    same(page.each(".repair ins"), ["high - 1"])


def check_nothing(page):
    same(page.each("h1"), ["Nothing could be analyzed"])
    same(page.each("#totals, .tiles"), [])
    assert "'insertion_sort_buggy.cpp' is missing" in page.each("#errors li")[0]


def check_policy(page):
    """Markup that slipped through could still run nothing."""
    Path("tampered.html").write_text(Path("sort.html").read_text().replace(
        "<main>", "<main><script>document.title = 'ran'</script>"))
    page.load("tampered.html")
    same(page.each("title"), ["vintv: 1 warning"])


def main():
    with Browser() as page:
        for check in (check_sort, check_marks, check_runs, check_text, check_project,
                      check_lost, check_nothing):
            file = check.__name__.removeprefix("check_") + ".html"
            assert os.getcwd() not in Path(file).read_text()
            page.load(file)
            check(page)
            same(page.each("a", "document.getElementById(e.hash.slice(1)) ? '' : e.hash"),
                 [""] * len(page.each("a")))
            same(page.seen("Runtime.exceptionThrown") + page.seen("Log.entryAdded"), [])
            same(len(page.seen("Network.requestWillBeSent")), 1)
        check_policy(page)


if __name__ == "__main__":
    main()
