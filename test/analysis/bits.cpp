// Masks, shifts, remainders and constant tables, each with an unsafe twin.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
#include <cstddef>

// Makes `at` a helper, which gets its array and an end.
#define WALK(Type) \
  static int walk(Type *a, int low, int high, unsigned x) { \
    return low > high ? 0 : at(a, low, x) + walk(a, low + 1, high, x); \
  }
#define RUN(Size) WALK(int) int run(unsigned x) { int a[Size] = {}; return walk(a, 0, 3, x); }
#define AT(index) static int at(int *a, int i, unsigned x) { return a[index] + (i < 0); }

namespace top_bits { AT(x >> 24) RUN(256) } //: proved
namespace top_bits_twin { AT(x >> 23) RUN(256) } //: open
namespace large_divisor { AT(x / 100000000) RUN(43) } //: proved
namespace large_divisor_twin { AT(x / 100000000) RUN(42) } //: open
namespace shift_by_variable { AT(1 << (x & 3)) RUN(9) } //: proved
namespace shift_by_variable_twin { AT(1 << (x & 3)) RUN(8) } //: open
namespace shift_may_wrap { AT((1u << (x & 63)) - 1) RUN(8) } //: open
namespace exclusive_or { AT((x & 15) ^ (x >> 28)) RUN(16) } //: proved
namespace exclusive_or_twin { AT((x % 9) ^ (x >> 29)) RUN(15) } //: open
namespace remainder_of_any_divisor { AT(i % ((int)x - 5)) RUN(4) } //: proved
namespace remainder_of_any_divisor_twin { AT((i - 1) % ((int)x - 5)) RUN(4) } //: unproved
namespace same_operands { AT((1u << x) - (1u << x)) RUN(1) } //: proved
namespace same_operands_twin { AT((2u << x) - (1u << x)) RUN(1) } //: open

namespace constant_table {
static const signed char Widths[] = {1, 4, 0, 2};
AT(Widths[x & 3]) RUN(5) //: proved
}
namespace constant_table_twin {
static const signed char Widths[] = {1, 5, 0, 2};
AT(Widths[x & 3]) RUN(5) //: open
}
namespace negative_in_table {
static const signed char Widths[] = {1, 4, -1, 2};
AT(Widths[x & 3]) RUN(5) //: open
}
namespace table_may_change {
signed char Widths[] = {1, 4, 0, 2};
AT(Widths[x & 3]) RUN(5) //: unproved
}
namespace table_is_computed {
int width();
static const int Widths[] = {1, width(), 0, 2};
AT(Widths[x & 3]) RUN(5) //: unproved
}

namespace ring_mask {
int sum(const int *ring, int size, int low, int high) { //: needs size >= 1, size <= extent(ring)
  return low > high ? 0 : ring[low & (size - 1)] + sum(ring, size, low + 1, high); //: conditional
}
}
namespace unsigned_ring_mask {
int sum(const int *ring, size_t size, size_t low, size_t high) { //: needs size >= 1, size <= extent(ring)
  return low >= high ? 0 : ring[low & (size - 1)] + sum(ring, size, low + 1, high); //: conditional
}
}
namespace ring_mask_twin {
static int sum(const int *ring, int size, int low, int high) {
  return low > high ? 0 : ring[low & size] + sum(ring, size, low + 1, high); //: open
}
int run() { int ring[8] = {}; return sum(ring, 8, 0, 20); }
}
namespace hash_modulo_count {
int sum(const int *slots, int count, unsigned short hash, int low, int high) {
  return low > high ? 0 : slots[hash % count] + sum(slots, count, hash, low + 1, high); //: conditional count <= extent(slots)
}
}

// Masks this wide overflow the solver's tableau.
#define WIDEST(first) \
  static int at(int *a, int i, unsigned x) { \
    const unsigned mask = (1 << 20) - 1; \
    int best = 0; \
    unsigned most = 0; \
    for (int k = first; k < 3; ++k) { \
      unsigned width = (unsigned(a[k] >> (k * 20)) & mask) - (unsigned(a[k] >> i) & mask); \
      if (width >= most) best = k, most = width; \
    } \
    return a[best]; \
  }
namespace counter_beside_wide_masks { WIDEST(0) RUN(3) } //: proved
namespace counter_beside_wide_masks_twin { WIDEST(-1) RUN(3) } //: open
