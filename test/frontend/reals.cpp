// Floating point, as a concrete run computes it.
// RUN: %values -std=c++20
// RUN: %values -std=c++20 -stdlib=libc++
#include "cases.h"
#include <algorithm>
#include <cfloat>
#include <cmath>
#include <limits>
#include <numeric>
using namespace std;

RUNS(infinite, 111) { double one = 1, zero = 0; return (one / zero == HUGE_VAL) * 100 + (one / -zero == -INFINITY) * 10 + (one / (one / zero) == 0); }
RUNS(overflowed, 11) { float most = FLT_MAX; return (most * 2 == numeric_limits<float>::infinity()) * 10 + (most + 1 == most); }
RUNS(not_a_number, 1) { double zero = 0, n = zero / zero; return (n == n) + (n < 1) + (n <= 1) + (n > 1) + (n >= 1) + (n != n); }
RUNS(classified, 1111) { double n = NAN; float top = HUGE_VALF; return isnan(n) * 1000 + isinf(top) * 100 + !isfinite(n) * 10 + isfinite(1 / top); }
RUNS(lost_epsilon, 10) { float x = 1; double y = 1; return (x + 1e-9f == x) * 10 + (y + 1e-9f == y); }
RUNS(stuck_midpoint, 1) { float low = 1, high = 1 + FLT_EPSILON; return (low + high) / 2 == low && midpoint(low, high) == low; }
RUNS(rounded_once, 1) { long long n = (1LL << 60) + (1LL << 36) + 1; return (float)n > (float)(1LL << 60); }
RUNS(whole, -321) { double x = -2.5; return floor(x) * 100 + ceil(x) * 10 + trunc(x + 1); }
RUNS(whole_already, 1) { double x = 1e300; float y = INFINITY; return floor(x) == x && ceilf(y) == y; }
RUNS(nearest, 3) { float x = 2.5; return lround(x); }
RUNS(picked_number, 21) { double n = NAN, x = 2; return fmin(n, x) * 10 + fmax(x - 1, n); }
RUNS(picked_first, 1) { double n = NAN, x = 2; return isnan(min(n, x)) && max(x, n) == x && clamp(x, 0.0, 1.0) == 1; }
RUNS(signs, 1) { double zero = -0.0, x = 2; return 1 / fabs(zero) > 0 && copysign(x, zero) == -2 && abs(-x) == 2; }
RUNS(functions, 1) { double zero = 0, x = 7; return exp(zero) == 1 && cos(zero) == 1 && sin(zero) == 0 && fmod(x, 4) == 3 && atan2(zero, -x) == acos(zero - 1); }
RUNS(outside_domain, 1) { float x = -1; return isnan(sqrt(x)) && log(x + 1) == -INFINITY && hypot(3 * x, 4 * x) == 5; }
RUNS(narrow_root, 1) { float x = 2; return sqrtf(x) != sqrt(double(x)); }
