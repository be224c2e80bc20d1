// The checks of glog and of the Guidelines Support Library, from their own headers.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 -DNDEBUG || true) | %python %S/expect.py %s
#include "sum.h"
#include <glog/logging.h>
#include <gsl/assert>

namespace comparison {
SUM //: proved
int run(const Vec &v, int n) { CHECK_GE(n, 0); CHECK_LT(n, v.size()) << "too far: " << n; return sum(v, 0, n); }
}
namespace in_a_debug_build {
SUM //: proved
int run(const Vec &v) { DCHECK_NE(v.size(), 0u); return sum(v, 0, 0); }
}
namespace condition {
SUM //: proved
int run(const Vec &v) { CHECK(!v.empty()) << "no data"; return sum(v, 0, 0); }
}
namespace operand_with_an_effect {
SUM //: proved
int run(const Vec &v, int n) { CHECK_LT(++n, LAST(v) + 1); return sum(v, 0, n); }
}
namespace too_loose {
SUM //: violated
int run(const Vec &v, int n) { CHECK_GE(n, 0); CHECK_LE(n, v.size()); return sum(v, 0, n); }
}
namespace compared_as_unsigned {
SUM //: violated
int run() { int low = -1; CHECK_GT(low, 0u); return sum(Vec(1), low, 0); }
}
namespace expects {
SUM //: proved
int run(const Vec &v, int n) { Expects(n < LAST(v)); return sum(v, 0, n + 1); }
}
namespace fault_behind_expects {
SUM //: violated
int run(const Vec &v) { Expects(!v.empty()); return sum(v, 0, v.size()); }
}
