// Wrap-around, narrowing, rounding and non-linear steps.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include "sum.h"
#include <cstddef>
#include <cstdint>
#include <cstdlib>

namespace last_index_wraps {
int sum(const Vec &v, std::size_t low, std::size_t high) {
  return low > high ? 0 : v[low] + sum(v, low + 1, high); //: violated
}
int run(const Vec &v) { return sum(v, 0, v.size() - 1); }
}
namespace wrapped_last_index_is_narrowed_back {
SUM //: proved
int run(const Vec &v) { int last = v.size() - 1; return sum(v, 0, last); }
}
namespace narrow_high_is_only_smaller {
SUM //: proved
int run(const Vec &v) { return v.empty() || v.size() > 300 ? 0 : sum(v, 0, std::uint8_t(v.size() - 1)); }
}
namespace narrow_low_turns_negative {
SUM //: open
int run(const Vec &v) { return sum(v, std::int8_t(v.size() / 2), LAST(v)); }
}
namespace negative_half_rounds_up {
SUM //: violated
int run(const Vec &v) { return sum(v, 0, LAST(v) / 2); }
}
namespace negative_shift_rounds_down {
SUM //: proved
int run(const Vec &v) { return sum(v, 0, LAST(v) >> 1); }
}
namespace remainder_keeps_the_sign {
SUM //: open
int run(const Vec &v) { return v.empty() ? 0 : sum(v, v[0] % (LAST(v) + 1), LAST(v)); }
}
namespace remainder_of_rand {
SUM //: proved
int run(const Vec &v) { return v.empty() ? 0 : sum(v, 0, std::rand() % v.size()); }
}
namespace masked {
SUM //: proved
int run(int any) { return sum(Vec(16), any & 3, any & 15); }
}
namespace same_product_twice {
SUM //: proved
int run(int rows, int columns) { return sum(Vec(rows * columns), 0, columns * rows - 1); }
}
namespace flat_matrix {
int column(const Vec &m, int width, int low, int high) {
  return low > high ? 0 : m[low * width] + column(m, width, low + 1, high); //: proved
}
int run(int n) { return n < 1 || n > 9 ? 0 : column(Vec(n * n), n, 0, n - 1); }
}
