// With --trust-callers, a contract may limit the sizes that an entry is given.
// RUN: %vintv --trust-callers --strict --format=json %s -- -std=c++20 | %python %S/expect.py %s
#include "sum.h"

namespace needs_an_element {
SUM //: conditional v.size()
int run(const Vec &v) { return sum(v, 0, 0); } //: kept
}
namespace needs_equal_lengths {
SUM //: conditional a.size() <= b.size()
int run(const Vec &a, const Vec &b) { return sum(b, 0, LAST(a)); } //: kept
}
namespace needs_nothing {
SUM //: proved
int run(const Vec &v) { return sum(v, 0, LAST(v)); }
}
