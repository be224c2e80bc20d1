// No proof rests on a precondition that stops no real run.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include "sum.h"
#include <cstdlib>

#define OFF(condition) while (false) (condition) ? (void)0 : abort()
#define DROPPED(condition) ((void)0)

namespace entry_gets_a_contract {
SUM //: conditional v.size()
// vintv: requires !v.empty()
int run(const Vec &v) { return sum(v, 0, 0); } //: kept
}
namespace comment_is_broken {
SUM //: violated
/// \pre n < v.size()
static int upTo(const Vec &v, int n) { return sum(v, 0, n); }
int run() { return upTo(Vec(2), 2); }
}
namespace check_is_off {
SUM //: violated
static int upTo(const Vec &v, int n) { OFF(n <= LAST(v)); return sum(v, 0, n); }
int run() { return upTo(Vec(2), 2); }
}
namespace check_is_dropped {
SUM //: violated
static int upTo(const Vec &v, int n) { DROPPED(n < 2); return sum(v, 0, n); }
int run() { return upTo(Vec(2), 2); }
}
namespace assumption_is_broken {
SUM //: violated
static int upTo(const Vec &v, int n) { __builtin_assume(n < 2); return sum(v, 0, n); }
int run() { return upTo(Vec(2), 2); }
}
namespace own_check_is_broken {
SUM //: unproved
int run() { Vec v(2); OFF(v.size() > 2); return sum(v, 0, 2); }
}
namespace caller_keeps_it {
SUM //: proved
/// \pre n < v.size()
static int upTo(const Vec &v, int n) { return sum(v, 0, n); }
int run() { return upTo(Vec(2), 1); }
}
namespace helper_stops_the_run {
SUM //: proved
static void checkBelow(int n, int limit) { if (n >= limit) abort(); }
int run(const Vec &v, int n) { checkBelow(n, v.size()); return sum(v, 0, n); }
}
