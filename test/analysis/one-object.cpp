// What lies in one object with what, and how far an object reaches.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include <cstdlib>
#include <cstring>
#include <map>
#include <new>
#include <string>
#include <string_view>
#include <vector>

#include "large.h"

static const int Four[4] = {};
#define WALK static int walk(const int *low, const int *high) { return low >= high ? 0 : *low + walk(low + 1, high); }

namespace an_element_that_is_shifted {
SUM //: conditional last is not an element of all
int top(std::vector<int> &all, const int &last) {
  if (last > 3) return 0;
  all.insert(all.begin(), 9);
  return sum(Four, 0, last);
}
}

namespace an_entry_that_is_replaced {
SUM //: conditional last is not an element of all
int top(std::map<int, int> &all, const int &last) {
  if (last > 3) return 0;
  all.insert_or_assign(1, 9);
  return sum(Four, 0, last);
}
}

namespace two_rows {
WALK //: open
int top() { std::vector<std::vector<int>> m(3, std::vector<int>(4)); return gate() ? walk(&m[0][0], &m[2][3]) : 0; }
}

namespace one_row {
WALK //: proved
int top(int row) {
  std::vector<std::vector<int>> m(3, std::vector<int>(4));
  return row < 0 || row > 2 ? 0 : walk(m[row].data(), m[row].data() + 4);
}
}

namespace a_text_that_goes_on_after_its_view {
SUM //: unproved
int top(std::string_view word) { return word.size() > 3 ? 0 : sum(Four, 0, strlen(word.data())); }
}

namespace a_constant_member_of_an_object_that_is_replaced {
SUM //: open
struct Window { const int last; };
void renew(Window &);
int top() { Window window{3}; renew(window); return sum(Four, 0, window.last); }
}

namespace bytes_that_may_wrap_around {
static void clear(int *a, size_t low, size_t high) { if (low < high) { a[low] = 0; clear(a, low + 1, high); } } //: conditional n <= 4611686018427387903
void top(size_t n) { clear(static_cast<int *>(malloc(n * sizeof(int))), 0, n); }
}

namespace bytes_that_cannot {
static void clear(int *a, int low, int high) { if (low < high) { a[low] = 0; clear(a, low + 1, high); } } //: proved
void top(int n) { clear(static_cast<int *>(malloc(n * sizeof(int))), 0, n); }
}

namespace every_write_of_bytes_is_listed {
static void *fill(int *a, void *raw, int low, int high, int byte) {
  if (low >= high) return a;
  a[low] = 0;
  memset(a + low, byte, (high - low) * sizeof(int)); //: proved
  memset(a + low, 0, 3); //: proved
  memset(raw, 0, high); //: conditional extent(raw) >= 4
  void *end = memcpy(a + low, Four, sizeof(int)); //: proved
  return low % 2 ? end : fill(a, raw, low + 1, high, byte);
}
void top(void *raw, int byte) { int a[4]; fill(a, raw, 0, 4, byte); }
}
