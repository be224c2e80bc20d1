// Other pointers may lead to an object that is being made, or passed by value.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include <vector>

#include "large.h"

static const int Four[4] = {};

namespace result_points_into_itself {
SUM //: open
struct S { int n = 0; int *self; S() : self(&n) {} S(const S &) = delete; };
static S make() { LARGE return S(); }
int run() { if (!gate()) return 0; S s = make(); s.n = 3; *s.self = 9; return sum(Four, 0, s.n); }
}

namespace result_has_registered_itself {
SUM //: open
struct S;
static S *Current;
struct S { int n = 0; S() { Current = this; } S(const S &) = delete; };
static S make() { LARGE return S(); }
static void raise() { Current->n = 9; }
int run() { if (!gate()) return 0; S s = make(); s.n = 3; raise(); return sum(Four, 0, s.n); }
}

namespace plain_result {
SUM //: proved
struct S { int n = 0; };
static S *Current;
static S make() { LARGE return S(); }
void point(S *s) { Current = s; }
int run() { S s = make(); s.n = 3; Current->n = 9; return sum(Four, 0, s.n); }
}

namespace copy_points_into_itself {
SUM //: open
struct S { int n = 0; int *self = &n; S() = default; S(const S &s) : n(s.n) {} };
static int use(S s) { s.n = 3; *s.self = 9; return sum(Four, 0, s.n); }
int run() { if (!gate()) return 0; S s; return use(s); }
}

namespace copy_has_registered_itself {
SUM //: open
struct S;
static S *Current;
struct S { int n = 0; S() = default; S(const S &s) : n(s.n) { Current = this; } };
static int use(S s) { s.n = 3; Current->n = 9; return sum(Four, 0, s.n); }
int run() { if (!gate()) return 0; S s; return use(s); }
}

namespace constructor_gets_its_own_field {
SUM //: open
struct S { int n, total; S(int &k) { n = 3; k = 9; total = sum(Four, 0, n); } };
int run() { if (!gate()) return 0; S s(s.n); return s.total; }
}

namespace member_gets_its_owner {
SUM //: open
struct Base { int &held; };
struct Member { int n; Member(Base &b) { n = 3; b.held = 9; Sink = sum(Four, 0, n); } };
struct Owner : Base { Member m; Owner() : Base{m.n}, m(*this) {} };
void run() { if (gate()) Owner owner; }
}

namespace constructor_gets_another_object {
SUM //: proved
struct S { int n, total; S(int &k) { n = 3; k = 9; total = sum(Four, 0, n); } };
int run(int &k) { S s(k); return s.total; }
}
