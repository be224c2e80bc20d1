// What an interval function is given may have been spoilt before the call.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
// RUN: not %vintv %s -- -std=c++20 | FileCheck %s
#include "sum.h"
#include <cstdlib>
#include <cstring>
#include <deque>
#include <stdexcept>
#include <string>

namespace row_out_of_range {
RAW_SUM //: open its own index
int run() { int m[2][3] = {}; int (*row)[3] = m + 2; return sum(*row, 0, 2); }
}
namespace record_out_of_range {
RAW_SUM //: open
struct Box { int cells[3]; };
int run() { Box boxes[2] = {}; int at = 2; return sum(boxes[at].cells, 0, 2); }
}
namespace rows_in_range {
RAW_SUM //: proved
int run() { int m[5][3] = {}, all = 0; for (int i = 0; i < 5; ++i) all += sum(m[i], 0, 2); return all; }
}
namespace row_that_a_caller_promises {
RAW_SUM //: conditional
int m[5][3];
int run(int row) { return sum(m[row], 0, 2); }
}
namespace pointer_into_a_deque {
RAW_SUM //: open
int run() { std::deque<int> d(400); return sum(&d[0], 0, 399); }
}
namespace pointer_into_a_parameter {
RAW_SUM //: open
const int *first(Vec v) { return v.data(); }
int run() { Vec v(8); const int *p = first(v); return sum(p, 0, 7); }
}
namespace length_after_a_write_through_a_cast {
int at(const char *s, int low, int high) { return low > high ? 0 : s[high] + at(s, low, high - 1); } //: open
int run() {
  char b[8] = "abc";
  if (std::strlen(b) == 0) return 0;
  *(int *)b = 0;
  int n = std::strlen(b);
  return at(b, n - 1, n - 1);
}
}
namespace constant_before_its_initializer {
SUM //: unproved
extern const Vec table;
int early = std::getenv("EARLY") ? sum(table, 0, 2) : 0;
const Vec table(3);
}
namespace constant_after_its_initializer {
SUM //: proved
const Vec table(3);
int late = sum(table, 0, 2);
}
namespace private_method_handed_out {
SUM //: unproved
class Three {
  Vec v;
  void drop() { v.clear(); }
public:
  Three() : v(3) {}
  static auto dropper() { return &Three::drop; }
  int total() { return sum(v, 0, 2); }
};
}
namespace method_that_throws_half_way {
SUM //: unproved
class Tally {
  Vec v;
  int n = 0;
public:
  void add(int k) { ++n; if (k < 0) throw std::range_error("k"); v.push_back(k); }
  int total() { return sum(v, 0, n - 1); }
};
}
namespace method_that_throws_first {
SUM //: proved
class Tally {
  Vec v;
  int n = 0;
public:
  void add(int k) { if (k < 0) throw std::range_error("k"); ++n; v.push_back(k); }
  int total() { return sum(v, 0, n - 1); }
};
}
namespace last_iterator_of_an_empty_vector {
void flip(Vec::iterator first, Vec::iterator last) {
  if (first >= last) return;
  std::swap(*first, *last); //: violated
  flip(first + 1, last - 1);
}
// CHECK: :[[@LINE+1]]:20: warning: 'v.end() - 1' wraps around below the null start of an empty vector
void run(Vec &v) { flip(v.begin(), v.end() - 1); }
}
namespace last_iterator_behind_a_guard {
int add(const int *first, const int *last) {
  return first > last ? 0 : *last + add(first, last - 1); //: proved
}
int run(const Vec &v) { return v.empty() ? 0 : add(v.data(), v.data() + v.size() - 1); }
}
namespace block_from_a_wrapper {
RAW_SUM //: proved
void *zeroed(size_t count, size_t size) { void *p = calloc(count, size); if (!p) abort(); return p; }
int run(int n) { return n < 0 ? 0 : sum((int *)zeroed(n, sizeof(int)), 0, n - 1); }
}
namespace wrapper_that_asks_for_less {
RAW_SUM //: open
void *scant(size_t size) { size /= 2; void *p = malloc(size); return p; }
int run() { return sum((int *)scant(4 * sizeof(int)), 0, 3); }
}
namespace wrapper_that_moves_its_block {
RAW_SUM //: open
void *shifted(size_t size) { char *p = (char *)malloc(size); p += 8; return p; }
int run() { return sum((int *)shifted(4 * sizeof(int)), 0, 3); }
}
namespace wrapper_that_frees_its_block {
RAW_SUM //: unproved
void *gone(size_t size) { void *p = malloc(size); free(p); return p; }
int run() { return sum((int *)gone(4 * sizeof(int)), 0, 3); }
}
namespace library_that_throws_half_way {
SUM //: unproved
class Tally {
  Vec v;
  int n = 0;
public:
  void add(const std::string &text) { ++n; v.push_back(std::stoi(text)); }
  int total() { return sum(v, 0, n - 1); }
};
}
namespace callers_object_is_moved_from {
SUM //: unproved
class Tally {
  Vec v;
  int n = 0;
public:
  void add(int k) { ++n; v.push_back(k); }
  int total() { return sum(v, 0, n - 1); }
};
Tally take(Tally &from) { return std::move(from); }
}
namespace zeroed_block_of_another_size {
RAW_SUM //: violated
int run() { return sum((int *)calloc(8, sizeof(short)), 0, 7); }
}
namespace one_number_for_an_array {
RAW_SUM //: violated
int run() { return sum(new int(3), 0, 2); }
}
