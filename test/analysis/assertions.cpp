// What a function asserts of its inputs binds its callers.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
#include "large.h"
#undef SUM
#include "sum.h"
#include <cassert>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>

int unseen();
[[noreturn]] void bug(const char *file, int line);
[[noreturn]] void die(const char *message);

#define CHECKED(check) \
  static int sum(const Vec &v, int low, int high) { \
    check; \
    return low > high ? 0 : v[high] + sum(v, low, high - 1); \
  }
#define ASSERTING CHECKED(assert(high < (int)v.size()))

namespace call_keeps_it {
ASSERTING //: proved; needs low >= 0, high < v.size()
int run(const Vec &v) { return sum(v, 0, LAST(v)); } //: kept
}
namespace call_breaks_it {
ASSERTING //: unproved; needs low >= 0, high < v.size()
int run(const Vec &v) { return sum(v, 0, v.size()); } //: open call high < v.size()
}
namespace call_is_not_shown_to_keep_it {
ASSERTING //: unproved
int run() { return sum(Vec(4), 0, unseen()); } //: open call high < v.size()
}
namespace caller_hands_it_up {
ASSERTING //: conditional n <= v.size()
int run(const Vec &v, int n) { return sum(v, 0, n - 1); } //: kept
}
namespace outer_caller_keeps_it {
ASSERTING //: proved
static int first(const Vec &v, int n) { return sum(v, 0, n - 1); } //: kept
int run(const Vec &v) { return first(v, v.size()); } //: kept
}
namespace outer_caller_breaks_it {
ASSERTING //: unproved
static int first(const Vec &v, int n) { return sum(v, 0, n - 1); }
int run(const Vec &v) { return first(v, v.size() + 1); } //: open call n <= v.size()
}
namespace entry_is_narrowed {
int sum(const Vec &v, int low, int high) { //: needs low >= 0, high < v.size()
  assert(low >= 0 && high < (int)v.size());
  return low > high ? 0 : v[high] + sum(v, low, high - 1); //: proved; kept
}
}
namespace caller_asserts_the_same {
ASSERTING //: proved
int run(const Vec &v, int n) { assert(n <= (int)v.size()); return sum(v, 0, n - 1); } //: kept
}
namespace recursive_call_breaks_it {
static int sum(const Vec &v, int low, int high) {
  assert(low <= high);
  return low > high ? 0 : v[low] + sum(v, low + 1, high); //: open call low <= high
}
int run() { return sum(Vec(4), 0, 3); }
}
namespace guard_comes_first {
static int sum(const Vec &v, int low, int high) {
  if (low > high) return 0;
  assert(low < (int)v.size());
  return v[low] + sum(v, low + 1, high); //: proved; kept
}
int run(const Vec &v) { return sum(v, 0, LAST(v)); } //: kept
}
namespace disjunction_is_no_term {
CHECKED(assert(low == 0 || high > 2)) //: proved; needs low >= 0, high < v.size()
int run(const Vec &v) { return sum(v, 0, LAST(v)); } //: kept
}
namespace unsigned_comparison_has_two_terms {
static int at(const Vec &v, int i) { //: needs i >= 0, i < v.size()
  assert((size_t)i < v.size());
  return v[i]; //: proved
}
static int sum(const Vec &v, int low, int high) {
  return low > high ? 0 : at(v, low) + sum(v, low + 1, high);
}
int run(const Vec &v) { return sum(v, 0, LAST(v)); }
}
namespace helper_only_checks {
static void checkBelow(int n, int limit) { if (n >= limit) abort(); }
CHECKED(checkBelow(high, v.size())) //: unproved; needs low >= 0, high < v.size()
int run() { return sum(Vec(4), 0, unseen()); } //: open call high < v.size()
}
namespace failure_names_its_line {
CHECKED(if (high >= (int)v.size()) bug(__FILE__, __LINE__)) //: unproved
int run() { return sum(Vec(4), 0, unseen()); } //: open call high < v.size()
}
namespace comment_binds_too {
// vintv: requires low >= 1
static int sum(const Vec &v, int low, int high) { //: needs low >= 1, high < v.size()
  return low > high ? 0 : v[high] + sum(v, low, high - 1); //: proved
}
int run(const Vec &v) { return sum(v, 0, LAST(v)); } //: open call low >= 1
}
namespace callee_is_too_large_to_follow {
static int sum(const Vec &v, int low, int high) {
  assert(low >= 0 && high < (int)v.size());
  LARGE;
  return low > high ? 0 : v[high] + sum(v, low, high - 1); //: unproved
}
int good() { return sum(Vec(4), 0, 3); } //: kept
int bad() { return sum(Vec(4), 0, 4); } //: open call high < v.size()
}
namespace throw_validates {
CHECKED(if (high >= (int)v.size()) throw std::out_of_range("high")) //: proved
int run() { return sum(Vec(4), 0, unseen()); } //: kept
}
namespace error_function_validates {
CHECKED(if (high >= (int)v.size()) die("corrupt")) //: proved
int run() { return sum(Vec(4), 0, unseen()); } //: kept
}
namespace error_exit_validates {
static int sum(const Vec &v, int low, int high) {
  if (high >= (int)v.size()) {
    std::fprintf(stderr, "too many\n");
    std::exit(1);
  }
  return low > high ? 0 : v[high] + sum(v, low, high - 1); //: proved
}
int run() { return sum(Vec(4), 0, unseen()); } //: kept
}
namespace failing_assertion_makes_no_dead_code {
SUM //: unproved
static int first(const Vec &v, int n) { assert(n * n < 9); return sum(v, 0, n); }
int run() { return first(Vec(3), 3); } //: open call
}
