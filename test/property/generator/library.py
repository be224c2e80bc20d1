"""Local containers put through the standard library, and then indexed near the end of their size.

In these phrases A and B are small counts that differ from run to run, and `#` makes names unique.
"""

import re

from . import arithmetic
from .markup import access, fixed

COUNTS = ["0", "1", "2", "3", "(k & 1)", "(k & 3)"]
SEQUENCE_STEPS = [
    "c#.push_back(1);", "if (!c#.empty()) c#.pop_back();", "c#.resize(A);", "c#.resize(A, 1);",
    "c#.resize(c#.size() + A);", "c#.assign(A + 0u, 1);", "c#.clear();", "c# = d#;",
    "c#.assign(d#.begin(), d#.end());", "c#.assign({1, 0});", "c#.swap(d#);", "std::swap(c#, d#);",
    "c#.insert(c#.end(), d#.begin(), d#.end());", "c#.insert(c#.begin(), A + 0u, 1);",
    "c#.insert(c#.begin(), {1, 0});", "c#.insert(c#.end(), 1);", "c# = std::move(d#); d#.clear();",
    "if (c#.size() > A) c#.erase(c#.begin() + A);", "c#.erase(c#.begin(), c#.end());",
    "c#.erase(std::find(c#.begin(), c#.end(), 1), c#.end());", "std::erase(c#, 1);",
    "c#.erase(std::unique(c#.begin(), c#.end()), c#.end());", "c# = std::exchange(d#, {});",
    "std::copy(d#.begin(), d#.end(), std::back_inserter(c#));", "c# = k > 1 ? c# : d#;",
    "std::copy_if(d#.begin(), d#.end(), std::back_inserter(c#), [](int e) { return e; });",
    "std::fill_n(std::back_inserter(c#), A, 1);", "for (int e : d#) if (e) c#.push_back(e);",
    "for (auto e : d#) c#.push_back(e);", "c# = decltype(c#)(d#.rbegin(), d#.rend());",
    "c# = std::max(c#, d#);", "d# = c#;", "d#.push_back(0);", "c#.shrink_to_fit();",
]
STEPS = {
    "std::vector<int>": ["c#.reserve(9);", "c#.emplace_back();", "c#.emplace(c#.begin(), 1);"],
    "std::deque<int>": ["c#.push_front(1);", "if (!c#.empty()) c#.pop_front();"],
    "std::string": [
        "c# += d#;", "c# += c#;", 'c# += "ab";', 'c# = "a\\0b";', "c# = d#.c_str();", "c# = 'a';",
        'c#.append("abc", A);', "c#.append(A + 0u, 0);", "c#.append(d#, 0, A);", "c# = c# + d#;",
        "c# = c#.substr(0, A);", "if (c#.size() >= A) c# = c#.substr(A, B);", "c#.erase(0, A);",
        "if (c#.size() >= A) c#.erase(A);", 'c#.insert(0, "ab");', "c#.insert(0, d#, 0, A);",
        'c#.replace(0, A, "x");', "c#.assign(d#, 0, A);", 'c#.assign("abc", A);',
        "c# = std::to_string(k);", "c# = std::string(d#, 0, A);", 'c# = std::string("abc", A);',
        "c# = std::string_view(d#).substr(0, A);", "c# += d#.data();",
    ] * 2,
}
WHOLE = "c#.begin(), c#.end()"
POSITIONS = [
    "A", "A", "A + B", "c#.size() - 1", "d#.size()", "d#.size() - 1", "c#.size() / 2",
    f"std::count({WHOLE}, 1)", f"std::find({WHOLE}, 1) - c#.begin()",
    f"std::max_element({WHOLE}) - c#.begin()", f"std::adjacent_find({WHOLE}) - c#.begin()",
    f"std::is_sorted_until({WHOLE}) - c#.begin() - 1", f"std::unique({WHOLE}) - c#.begin() - 1",
    f"std::remove({WHOLE}, 1) - c#.begin()", "std::find(c#.rbegin(), c#.rend(), 1) - c#.rbegin()",
    f"std::partition({WHOLE}, [](int e) {{ return e; }}) - c#.begin()",
    f"std::distance(c#.begin(), std::min_element({WHOLE}))",
]
TEXT_POSITIONS = ["c#.find(1)", "c#.find(1) + 1", "c#.rfind(d#)", "c#.find(d#) + 1",
                  "c#.find_last_not_of(1)", "strlen(c#.c_str()) - 1", "strlen(d#.c_str()) + 1"]
ROW_STEPS = [
    "c#[k & 1].clear();", "c#[0].push_back(1);", "c#[1].resize(A);", "c#.back().resize(A);",
    "c#.push_back(d#);", "c#.emplace_back();", "c#.emplace_back(A);", "c#.resize(3);",
    "c#.resize(3, d#);", "c#.assign(2, d#);", "c#[k & 1] = d#;", "c#[0].swap(d#);",
    "std::swap(c#[0], c#[1]);", "std::swap(c#[1], d#);", "c#.insert(c#.begin(), d#);",
    "for (auto &row : c#) row.resize(A);", "for (auto row : c#) row.resize(9);",
    "for (auto &row : c#) { row.resize(9); if (k > 0) break; }",
    "for (int i = 0; i < 2; ++i) c#[i].resize(A + i);", "c#[1] = c#[0];",
    "for (size_t i = 1; i < c#.size(); ++i) c#[i].resize(9);", "d# = std::move(c#[0]);",
    "{ auto &row = c#[0]; auto &same = c#[k & 1]; row.resize(9); same.clear(); }",
    "std::fill(c#.begin(), c#.begin() + 1, d#);", "std::reverse(c#.begin(), c#.end());",
    "std::sort(c#.begin(), c#.end());", "std::copy(&d#, &d# + 1, c#.begin());",
    "(void)std::remove(c#.begin(), c#.end(), c#[0]);", "c#.begin()->clear();", "c# = {d#, {1}};",
]
TEXT_STEPS = [
    "c#[A] = 0;", "c#[A] = 'x';", 'strcpy(c#, "abcde");', 'strcat(c#, "xy");', "memset(c#, 0, A);",
    'strncpy(c#, "x", A);', 'memcpy(c#, "wxyz", A);', 'snprintf(c#, 8, "%d", k);',
    "{ char *p = c# + 1; p[A] = k & 1; }", "memmove(c#, c# + 1, 4);", 'strtok(c#, "b");',
]
TEXT_LENGTHS = ["strlen(c#)", "strlen(c#) - 1", "strlen(c# + 1)", "strnlen(c#, A)",
                'strcspn(c#, "c")', "strchr(c#, 0) - c#"]


def sequence(rng):
    kind = rng.choice(["std::vector<int>", "std::string", *STEPS])
    positions = POSITIONS + TEXT_POSITIONS * (kind == "std::string")
    steps = rng.sample(SEQUENCE_STEPS + STEPS[kind], rng.randint(1, 3))
    guard = rng.choice(["", "", "if (!c#.empty()) ", "if (c#.size() > A) "])
    read = rng.choice([access("c#", "at#")] * 4 + [access("d#", "at#"), access("c#", form="front"),
                                                   access("c#", form="back")])
    return [f"{kind} c#(A + 0u, 1), d#(B + 0u, {rng.randrange(2)});", *steps,
            f"long at# = {rng.choice(positions)};", f"{guard}s += {read};"]


def rows(rng):
    made = rng.choice(["c#(2, std::vector<int>(A + 1))", "c#{{1, 2, 3}, {1, 2}}", "c#(2)"])
    row = access("c#", rng.choice(["0", "1", "k & 1", "c#.size() - 1"]))
    guard = rng.choice(["", f"if ({access('c#', 0)}.size() > at#) ", "if (d#.size() > at#) "])
    return [f"std::vector<std::vector<int>> {made};", "std::vector<int> d#(B);",
            "size_t at# = A;", *rng.sample(ROW_STEPS, rng.randint(0, 2)),
            f"{guard}s += {access(row, 'at#')};"]


def text(rng):
    return ['char c#[32] = "abc";', *rng.sample(TEXT_STEPS, rng.randint(0, 2)),
            f"long at# = {rng.choice(TEXT_LENGTHS)};"]


def modelled_access(plan):
    rng, suffix = plan.rng, plan.fresh("")
    make = text if plan.is_c else rng.choice([sequence] * 5 + [rows] * 3 + [text])
    lines = []
    for line in make(rng):
        counts = {"A": rng.choice(COUNTS), "B": rng.choice(COUNTS)}
        lines.append(re.sub(r"\b[AB]\b", lambda found: counts[found[0]], line).replace("#", suffix))
    if make is text:
        lines += arithmetic.use(plan, ["k"], f"at{suffix}")
    return fixed(["{", *lines, "}"])
