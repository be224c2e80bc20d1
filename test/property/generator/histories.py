"""State that outlives a call: a class, or the globals of a file, whose callers are not seen.

Only the instrumented copy has the entry, which calls the public functions in some order.
"""

from .markup import access, fixed, unseen
from .sums import Sum

KEEPS = ["v$.push_back(k); ++n$;", "if (n$ > 0) v$.resize(--n$);", "v$.clear(); n$ = 0;",
         "if (k >= 0 && k < 9) { v$.resize(k); n$ = k; }", "n$ /= 2;", "v$.push_back(k);",
         "v$.assign(2, k); n$ = 2;", "n$ = v$.size();", "if (k >= 0 && k <= n$) n$ = k;"]
BREAKS = ["++n$;", "v$.clear();", "if (!v$.empty()) v$.pop_back();", "if (k >= 0 && k < 9) n$ = k;",
          "std::vector<int>().swap(v$);", "v$.clear(); if (k == 1) return; n$ = 0;"]
# Not for a class: a proof assumes that an object is not used after one of its methods threw.
THROWS = ["++n$; if (k == 1) throw 1; v$.push_back(k);", "v$.clear(); (void)v$.at(k); n$ = 0;"]
STATE = ["std::vector<int> v$", "int n$"]
POINTER = "std::vector<int> *"
# What a class or a file offers, and how a caller then empties the vector through it. In a class,
# `$.` stands for the object.
LEAKS = [
    ("std::vector<int> &leak$() { return v$; }", "$.leak$().clear();"),
    (f"void leak$({POINTER}*out) {{ *out = &v$; }}", f"{{ {POINTER}p; $.leak$(&p); p->clear(); }}"),
    ("void leak$(std::vector<int> &out) { out.swap(v$); }",
     "{ std::vector<int> none; $.leak$(none); }"),
    ("void leak$(void (*f)(std::vector<int> &)) { f(v$); }",
     "$.leak$([](std::vector<int> &x) { x.clear(); });"),
    ("std::function<void()> leak$() { return [&] { v$.clear(); }; }", "$.leak$()();"),
    (f"std::pair<{POINTER}, int> leak$() {{ return {{&v$, 0}}; }}", "$.leak$().first->clear();"),
    ("template <class F> void leak$(F f) { f(v$); }", "$.leak$([](auto &x) { x.clear(); });"),
    ("int &leak$() { return n$; }", "++$.leak$();"),
]
CLASS_LEAKS = [
    ("void leak$(Job$ &other) { other.v$.clear(); }", "Job$(1).leak$(job);"),
    ("static void leak$(Job$ &job) { job.v$.clear(); }", "Job$::leak$(job);"),
    ("friend void leak$(Job$ &job) { job.v$.clear(); }", "leak$(job);"),
    ("Job$ &operator=(const Job$ &other) { n$ = other.n$; return *this; }", "job = Job$(3);"),
    ("struct Inner { static void f(Job$ &job) { job.v$.clear(); } };", "Job$::Inner::f(job);"),
    ("Job$(const Job$ &other) : n$(other.n$) {}", "Job$(job).total$();"),
]


def with_history(rng):
    """Returns the lines, the entry's parameters, the ends' names and their convention."""
    is_class = rng.random() < 0.7
    steps = rng.sample(KEEPS, rng.randint(0, 3))
    leak, abuse = "", ""
    if (luck := rng.random()) < 0.25:
        steps.append(rng.choice(BREAKS + THROWS * (not is_class)))
    elif luck < 0.55:
        leak, abuse = rng.choice(LEAKS + CLASS_LEAKS * is_class)
    walk = ["int walk$(int lo, int hi) {"
            + unseen(" ENTER; FREEZE(0, AT_INDEX(lo), AT_INDEX(hi));"), "if (lo > hi) return 0;",
            f"return {access('v$', Sum('lo'))} + walk$({Sum('lo') + 1}, hi);", "}"]
    changers = [f"void step{number}$(int k) {{ {step} }}" for number, step in enumerate(steps)]
    public = [*fixed([*changers, leak]),
              "int total$() {" + unseen(" ENTER;"),
              f"return walk$({Sum(0)}, {Sum('n$') - 1});", "}"]
    calls = [f"$.step{number}$(k);" for number in range(len(steps))] + [abuse]
    if is_class:
        lines = ["class Job$ {", "std::vector<int> v$;", "int n$;", *walk, "public:",
                 *fixed(["Job$(int k) : v$(k & 3), n$(k & 3) {}"]), *public, "};"]
        start, owner = "Job$ job(j);", "job."
    else:
        walk[0] = "static " + walk[0]
        lines = ["static std::vector<int> v$(3);", "static int n$ = 3;", *walk, *public]
        start, owner = "v$.assign(3, 0); n$ = 3;", ""
    cases = " ".join(f"case {number}: {call} break;" for number, call in enumerate(calls))
    entry = (f"int run$(unsigned bits, int k, int j) {{ {start} "
             f"for (int turn = 0; turn < 3; ++turn, bits /= 6) try {{ switch (bits % 6) {{ {cases} "
             "} } catch (...) {} return $.total$(); }")
    lines.append(unseen(entry.replace("$.leak", owner + "leak").replace(" $.", " " + owner)))
    return lines, ["unsigned bits", "int k", "int j"], [("lo", "hi")], "closed"
