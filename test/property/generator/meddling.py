"""Changes to a size or an end, made by routes that an analyzer could overlook."""

import re

from .containers import VECTOR
from .markup import fixed, unseen

# Each route does DO(x) to the variable X of type T. It has text for the top of the file, and
# statements. A `#` makes a name unique.
C_ROUTES = [
    ([], ["DO(X)"]),
    ([], ["T *p# = &X;", "DO((*p#))"]),
    ([], ["T *p# = &X; T **q# = &p#;", "DO((**q#))"]),
    ([], ["T other# = X; T *p# = k > 0 ? &X : &other#;", "DO((*p#))"]),
    ([], ["T other# = X; T *p#[2] = {&other#, &X};", "DO((*p#[k & 1]))"]),
    ([], ["T other# = X; T *p# = &other#;", "for (int t = 0; t < 2; ++t) {", "DO((*p#))",
          "p# = &X;", "}"]),
    ([], ["void *p# = &X;", "DO((*(T *)p#))"]),
    ([], ["uintptr_t p# = (uintptr_t)&X;", "DO((*(T *)p#))"]),
    ([], ["T other# = X; T *p# = &other#; T *q# = &X;", "memcpy(&p#, &q#, sizeof p#);",
          "DO((*p#))"]),
    ([], ["union { T *a; T *b; } u#;", "u#.a = &X;", "DO((*u#.b))"]),
    ([], ["switch (k & 3) {", "case 0: s++;", "case 1: DO(X) break;", "default: break;", "}"]),
    ([], ["if (k == 1) goto skip#;", "DO(X)", "skip#:;"]),
    ([], ["s += ({ DO(X) 1; });"]),
    (["static void f#$(T *p) { DO((*p)) }"], ["f#$(&X);"]),
    (["static void f#$(const T *p) { DO((*(T *)p)) }"], ["f#$(&X);"]),
    (["static void f#$(T *p, int d) { if (d) f#$(p, d - 1); else { DO((*p)) } }"],
     ["f#$(&X, 2);"]),
    (["static int f#$(T *p) { DO((*p)) return 1; }"], ["s += k > 0 && f#$(&X);"]),
    (["static T *f#$(T *p) { return p; }"], ["T *p# = f#$(&X);", "DO((*p#))"]),
    (["static void f#$(T *p) { DO((*p)) }", "static void g#$(T *p) {}"],
     ["void (*call#)(T *) = k > 0 ? f#$ : g#$;", "call#(&X);"]),
    (["static void f#$(T **p) { DO((**p)) }"],
     ["{ T *p __attribute__((cleanup(f#$))) = &X; }"]),
    (["static T *g#$;", "static void f#$(void) { DO((*g#$)) }"], ["g#$ = &X;", "f#$();"]),
    (["struct S#$ { T *p; };", "static void f#$(struct S#$ h) { DO((*h.p)) }"],
     ["struct S#$ h# = {&X};", "f#$(h#);"]),
    (["void f#$(T *p)" + unseen(" { DO((*p)) }") + ";"], ["f#$(&X);"]),
    ([unseen("static T *g#$; ") + "void keep#$(T *p)" + unseen(" { g#$ = p; }") + ";",
      "void f#$(void)" + unseen(" { DO((*g#$)) }") + ";"], ["keep#$(&X);", "f#$();"]),
    (["static T *g#$;",
      "static int f#$(const void *a, const void *b) { DO((*g#$)) return 0; }"],
     ["int two#[2] = {0, 1};", "g#$ = &X;", "qsort(two#, 2, sizeof(int), f#$);"]),
    # These change only a copy.
    ([], ["T copy# = X;", "DO(copy#)"]),
    (["static void f#$(T x) { DO(x) }"], ["f#$(X);"]),
]
CPP_ROUTES = [
    ([], ["auto &r# = X;", "DO(r#)"]),
    ([], ["T other# = X; T &r# = k > 0 ? X : other#;", "DO(r#)"]),
    ([], ["[&] { DO(X) }();"]),
    ([], ["auto f# = [p = &X] { DO((*p)) };", "auto g# = f#;", "g#();"]),
    ([], ["auto f# = [](auto &x) { DO(x) };", "f#(X);"]),
    ([], ["std::function<void()> f# = [] {};", "if (k > 0) f# = [&] { DO(X) };", "f#();"]),
    ([], ["std::invoke([](T &x) { DO(x) }, X);"]),
    ([], ["std::bind([](T &x) { DO(x) }, std::ref(X))();"]),
    ([], ["auto r# = std::ref(X);", "DO(r#.get())"]),
    ([], ["auto t# = std::tie(X);", "DO(std::get<0>(t#))"]),
    ([], ["std::pair<T *, int> t#(&X, 0);", "auto [p#, spare#] = t#;", "DO((*p#))"]),
    ([], ["std::optional<T *> p# = &X;", "DO((**p#))"]),
    ([], ["std::vector<T *> all#;", "all#.push_back(&X);", "for (T *p : all#) { DO((*p)) }"]),
    ([], ["for (T *p : {&X}) { DO((*p)) }"]),
    ([], ["std::map<int, T *> all#;", "all#[0] = &X;", "DO((*all#[0]))"]),
    ([], ["T other# = X; T *p# = &other#; T *q# = &X;", "std::swap(p#, q#);", "DO((*p#))"]),
    ([], ["T other# = X; T *p#[1] = {&other#}; T *q#[1] = {&X};", "std::copy(q#, q# + 1, p#);",
          "DO((*p#[0]))"]),
    ([], ["T other# = X;", "DO(other#)", "std::swap(X, other#);"]),
    ([], ["T other# = X;", "DO(other#)", "std::exchange(X, other#);"]),
    ([], ["T other# = X;", "DO(other#)", "std::tie(X, s) = std::make_pair(other#, 0);"]),
    ([], ["int one#[1] = {0};", "std::for_each(one#, one# + 1, [&](int) { DO(X) });"]),
    ([], ["std::for_each(&X, &X + 1, [](T &x) { DO(x) });"]),
    ([], ["int two#[2] = {0, 1};",
          "std::sort(two#, two# + 2, [&](int a, int b) { DO(X) return a < b; });"]),
    ([], ["{ auto f = [](T *p) { DO((*p)) }; std::unique_ptr<T, decltype(f)> p(&X, f); }"]),
    ([], ["try { DO(X) if (k > 0) throw 1; } catch (int) { s++; }"]),
    ([], ["try { if (k > 0) throw &X; } catch (T *p) { DO((*p)) }"]),
    ([], ["try { s += std::stoi(k & 1 ? \"x\" : \"0\"); } catch (...) { DO(X) }"]),
    (["static void f#$(T &x) { T old = x; DO(x) if (x != old) throw 1; }"],
     ["try { f#$(X); } catch (...) {}"]),
    (["template <class... A> void f#$(A &&...x) { ([&] { DO(x) }(), ...); }"], ["f#$(X);"]),
    (["struct S#$ { T &x; ~S#$() { DO(x) } };"], ["{ S#$ guard{X}; }"]),
    (["struct S#$ { T &x; ~S#$() { DO(x) } };"], ["S#$ {X};"]),
    (["struct S#$ { T &x; ~S#$() { DO(x) } };"], ["S#$ *p# = new S#$ {X};", "delete p#;"]),
    (["struct S#$ { T &x; ~S#$() { DO(x) } };"],
     ["for (;;) { S#$ guard{X}; break; }"]),
    (["struct S#$ { T &x; ~S#$() { DO(x) } };"],
     ["try { S#$ guard{X}; throw 1; } catch (int) {}"]),
    (["struct S#$ { T &x; ~S#$() { DO(x) } };", "struct O#$ { S#$ inner[1]; };"],
     ["{ O#$ outer{{{X}}}; }"]),
    (["struct S#$ { T &x; S#$(T &x) : x(x) {} ~S#$() { DO(x) } };"],
     ["auto p# = std::make_unique<S#$>(X);", "p#.reset();"]),
    (["struct S#$ { T &x; S#$(T &x) : x(x) {} ~S#$() { DO(x) } };"],
     ["{ std::vector<S#$> all; all.emplace_back(X); }"]),
    (["struct S#$ { T &x; S#$(T &x) : x(x) {} ~S#$() { DO(x) } };"],
     ["{ auto p = std::make_shared<S#$>(X); }"]),
    (["struct S#$ { T &x; S#$(T &x) : x(x) {} S#$(const S#$ &o) : x(o.x) { DO(x) } };"],
     ["S#$ a#(X);", "S#$ b# = a#;"]),
    (["struct S#$ { T &x; int y = [this] { DO(x) return 0; }(); };"], ["S#$ a#{X};"]),
    (["struct S#$ { T &x; operator int() const { DO(x) return 0; } };"], ["s += S#$ {X};"]),
    (["struct S#$ { T *p; bool operator<(const S#$ &) const { DO((*p)) return false; } };"],
     ["S#$ a#{&X};", "(void)std::min(a#, a#);"]),
    (["struct S#$ { T *p; void f() { DO((*p)) } };"],
     ["S#$ a#{&X};", "auto m# = &S#$::f;", "(a#.*m#)();"]),
    (["struct B#$ { virtual void f(T &) {} };",
      "struct D#$ : B#$ { void f(T &x) override { DO(x) } };"],
     ["B#$ b#; D#$ d#;", "B#$ &r# = k > 0 ? d# : b#;", "r#.f(X);"]),
    (["struct B#$ { virtual ~B#$() {} };",
      "struct D#$ : B#$ { T &x; D#$(T &x) : x(x) {} ~D#$() { DO(x) } };"],
     ["B#$ *p# = new D#$(X);", "delete p#;"]),
    (["void f#$(const T &x)" + unseen(" { DO(const_cast<T &>(x)) }") + ";"], ["f#$(X);"]),
    (["void f#$(std::function<void()> g)" + unseen(" { g(); }") + ";"],
     ["f#$([&] { DO(X) });"]),
    ([], ["[x = X]() mutable { DO(x) }();"]),
]

# In an effect, `@` is what it acts on.
RESIZES = [
    "if (!@.empty()) @.pop_back();", "@.clear();", "@.resize(@.size() / 2);", "@.resize(2);",
    "if (!@.empty()) @.erase(@.begin());", "@.erase(@.begin() + @.size() / 2, @.end());",
    "@.assign(1, 1);", "@ = T();", "@ = {1, 2};", "T().swap(@);", "{ T taken = std::move(@); }",
    "std::erase(@, 0);", "std::erase_if(@, [](int e) { return e == 1; });",
    "@.erase(std::unique(@.begin(), @.end()), @.end());",
    "@.erase(std::remove(@.begin(), @.end(), 1), @.end());",
    "if (@.size() < 9) @.push_back(1);", "if (@.size() < 9) @.insert(@.begin(), 2, 1);",
    "@.shrink_to_fit();", "{ @.push_back(1); @.pop_back(); }", "std::reverse(@.begin(), @.end());",
]
NUDGES = ["++@;", "--@;", "@ += 2;", "@ -= 1;", "{ ++@; --@; }"]
INTEGER_NUDGES = ["@ = 0;", "@ /= 2;", "@ |= 1;", "@ &= ~1;", "@ *= 2;", "@ = -@;",
                  "memset(&@, 0, sizeof(T));", "*(unsigned char *)&@ ^= 1;",
                  'sscanf("3", "%c", (char *)&@);', '__asm__("inc %0" : "+r"(@));']


def by_some_route(plan, target, kind, effect):
    routes = C_ROUTES + CPP_ROUTES * (not plan.is_c)
    top, statements = plan.rng.choice(routes)
    suffix = plan.fresh("")

    def fill(line):
        line = re.sub(r"DO\(((?:[^()]|\([^()]*(?:\([^()]*\))?[^()]*\))*)\)",
                      lambda found: effect.replace("@", found[1]), line)
        return re.sub(r"\bX\b", target, re.sub(r"\bT\b", "Type#$", line)).replace("#", suffix)

    plan.helpers += fixed([f"typedef {kind} Type{suffix}$;", *map(fill, top)])
    return fixed(["{", *map(fill, statements), "}"])


def resize(plan, target, kind):
    return by_some_route(plan, target, kind, plan.rng.choice(RESIZES))


def nudge(plan):
    ends = plan.ends
    target = plan.rng.choice(ends.variables)
    kind = {name: kind for kind, name in ends.parameters}.get(target, ends.type)
    effect = plan.rng.choice(NUDGES + INTEGER_NUDGES * plan.is_indexed)
    return by_some_route(plan, target, kind, effect)


def in_body(plan):
    options = [lambda: nudge(plan)]
    if plan.is_indexed and plan.writes and plan.container.is_growable:
        options += [lambda: resize(plan, plan.v, plan.container.type)] * 3
    if plan.has_w and not plan.is_c:
        options += [lambda: resize(plan, "w", VECTOR)] * 2
    lines = plan.rng.choice(options)()
    if plan.rng.random() < 0.5:
        lines[0] = fixed([f"if (k == {plan.rng.randrange(3)}) {{"])[0]
    return lines
