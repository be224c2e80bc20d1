// What functions need, and what entries must be promised.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include "sum.h"
#include <cassert>
#include <cstring>

namespace no_caller {
SUM //: conditional; needs low >= 0, high < v.size()
}
namespace needs_an_element {
int top(const Vec &v, int low, int high) { //: needs low >= 0, low <= high, high < v.size()
  if (low == high) return v[low]; //: conditional
  int mid = low + (high - low) / 2;
  return top(v, low, mid) + top(v, mid + 1, high);
}
}
namespace reaches_past_its_interval {
bool rises(const Vec &v, int low, int high) { //: needs low >= 0, high + 1 < v.size()
  return low > high || (v[low] < v[low + 1] && rises(v, low + 1, high));
}
bool run(const Vec &v) { return rises(v, 0, LAST(v) - 1); }
}
namespace unchecked_count {
SUM //: conditional n <= v.size()
int run(const Vec &v, int n) { return sum(v, 0, n - 1); }
}
namespace asserted_count {
SUM //: proved
int run(const Vec &v, int n) { assert(n <= LAST(v) + 1); return sum(v, 0, n - 1); }
}
namespace raw_pointer {
RAW_SUM //: conditional n <= extent(a)
int run(const int *a, int n) { return sum(a, 0, n - 1); }
}
namespace pointer_and_count_in_a_struct {
struct Buffer { int *data; int used; };
RAW_SUM //: conditional b->used <= extent(b->data)
int run(const Buffer *b) { return sum(b->data, 0, b->used - 1); }
}
namespace size_of_another_vector_is_no_promise {
SUM //: violated
int run(const Vec &v, const Vec &w) { return sum(v, 0, LAST(w)); }
}
namespace iterator_pair {
int sum(Vec::const_iterator first, Vec::const_iterator last) { //: is VINTV2 half-open
  return first == last ? 0 : *first + sum(first + 1, last); //: conditional
}
}
namespace c_string {
bool same(const char *s, int i, int j) {
  return i >= j || (s[i] == s[j] && same(s, i + 1, j - 1)); //: proved
}
bool run(const char *s) { return same(s, 0, static_cast<int>(std::strlen(s)) - 1); }
}
namespace class_keeps_its_count {
SUM //: proved
class Stack {
public:
  explicit Stack(int room) : items(room) {}
  void push(int x) { if (used < static_cast<int>(items.size())) items[used++] = x; }
  void pop() { if (used > 0) --used; }
  int total() const { return sum(items, 0, used - 1); }
private:
  Vec items;
  int used = 0;
};
}
namespace class_loses_its_count {
SUM //: violated
class Stack {
public:
  explicit Stack(int room) : items(room) {}
  void skip() { ++used; }
  int total() const { return sum(items, 0, used - 1); }
private:
  Vec items;
  int used = 0;
};
}
namespace class_borrows_its_vector {
SUM //: unproved
class Window {
  Vec &seen;
  int count;
public:
  explicit Window(Vec &v) : seen(v), count(v.size()) {}
  int total() const { return sum(seen, 0, count - 1); }
};
}
namespace class_changes_another_object {
SUM //: unproved
class Bag {
  Vec items;
  int count;
public:
  Bag() : count(0) {}
  void add() { items.push_back(1); ++count; }
  Bag like() const { Bag other; other.count = count; return other; }
  int total() const { return sum(items, 0, count - 1); }
};
}
namespace class_hands_out_a_field {
SUM //: unproved
class Bag {
  Vec items;
public:
  Bag() : items(3) {}
  void enlist(std::vector<Vec *> &all) { all.push_back(&items); }
  int total() const { return sum(items, 0, 2); }
};
}
namespace constant_global {
static const Vec primes = {2, 3, 5, 7};
SUM //: proved
int run() { return sum(primes, 0, 3); }
}
namespace global_that_another_function_shrinks {
static Vec primes = {2, 3, 5, 7};
void forget() { primes.pop_back(); }
SUM //: open
int run() { return sum(primes, 0, 3); }
}
