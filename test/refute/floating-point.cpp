// A failing run rounds, overflows and compares as IEEE 754 says.
// RUN: not %vintv --format=json %s -- -std=c++17 | %python %S/Inputs/warned.py %s
#include "Inputs/interval-functions.h"
#include <cmath>

// Moves past the elements that are not clearly above the limit.
#define SKIP(Real) \
  SUM static int fromAbove(Real limit) { \
    Real sorted[] = {limit, limit + 1}; \
    int ties = 0; \
    while (ties < 2 && sorted[ties] < limit + Real(1e-9)) ++ties; \
    return sum(Vec(2), ties - 1, 1); \
  }
namespace epsilon_is_lost { // warns
SKIP(float)
int run() { return fromAbove(1); }
}
namespace epsilon_is_kept {
SKIP(double)
int run() { return fromAbove(1); }
}
namespace nan_is_in_no_order { // warns
FAILS_IF
int run() { double zero = 0, n = zero / zero; return failsIf(!(n < 1) && !(n >= 1) && 1 / zero > 1e308); }
}
namespace nan_is_no_integer {
FAILS_IF
int nan() { double zero = 0; int n = zero / zero; return failsIf(n == n); }
int infinite() { double top = HUGE_VAL; long n = std::floor(top); return failsIf(n == n); }
int sorted() { double a[] = {2, NAN, 1}; std::sort(a, a + 3); return failsIf(a[0] == 2); }
}
