// What can change a size or a bound behind the function's back.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include "sum.h"
#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <utility>

void unseen();
void unseenOn(const Vec &v);
Vec unseenVector();

namespace cleared_through_another_parameter {
SUM //: conditional other does not overlap v
int run(const Vec &v, Vec &other) { int last = LAST(v); other.clear(); return sum(v, 0, last); }
}
namespace grown_through_another_parameter {
SUM //: proved
int run(const Vec &v, Vec &other) { int last = LAST(v); other.push_back(1); return sum(v, 0, last); }
}
namespace a_copy_has_no_alias {
SUM //: proved
int run(Vec v, Vec &other) { int last = LAST(v); other.clear(); unseen(); return sum(v, 0, last); }
}
namespace cleared_as_a_row_of_another_parameter {
SUM //: conditional rows[] does not overlap v
int run(const Vec &v, std::vector<Vec> &rows) { int last = LAST(v); rows.at(0).clear(); return sum(v, 0, last); }
}
namespace cleared_as_a_field_of_another_parameter {
struct Box { int tag; Vec items; };
SUM //: conditional box does not overlap v
int run(const Vec &v, Box &box) { int last = LAST(v); box = Box(); return sum(v, 0, last); }
}
namespace cleared_as_a_global {
Vec kept;
SUM //: conditional kept does not overlap v
int run(const Vec &v) { int last = LAST(v); kept.clear(); return sum(v, 0, last); }
}
namespace cleared_as_a_value_of_a_map {
SUM //: open
int run(const Vec &v, std::map<int, Vec> &all) { int last = LAST(v); all[0].clear(); return sum(v, 0, last); }
}
namespace unseen_code_may_hold_an_argument {
SUM //: conditional unseen does not change v
int run(const Vec &v) { int last = LAST(v); unseen(); return sum(v, 0, last); }
}
namespace unseen_code_keeps_what_it_was_shown {
SUM //: conditional unseen does not change v
int run() { Vec v(4); unseenOn(v); int last = LAST(v); unseen(); return sum(v, 0, last); }
}
namespace unseen_code_does_not_keep_its_result {
SUM //: proved
int run() { Vec v = unseenVector(); int last = LAST(v); unseen(); return sum(v, 0, last); }
}
namespace bound_changed_through_a_reference {
SUM //: conditional other does not overlap last
int run(const Vec &v, int &last, int &other) { last = LAST(v); other = 1000; return sum(v, 0, last); }
}
namespace bound_changed_through_an_array_of_pointers {
SUM //: open
int run(const Vec &v, bool which) {
  int last = LAST(v), spare = 0;
  int *both[2] = {&last, &spare};
  *both[which] += 1;
  return sum(v, 0, last);
}
}
namespace pointer_picked_in_a_loop {
SUM //: open
int run(int turns) {
  Vec a(3), b(3);
  Vec *p = &a;
  for (int i = 0; i < turns; ++i) p = p == &a ? &b : &a;
  p->pop_back();
  return sum(b, 0, 2);
}
}
namespace shrunk_by_a_callback {
SUM //: open
int run(Vec v, const Vec &keys) {
  int last = LAST(v);
  std::for_each(keys.begin(), keys.end(), [&](int) { v.clear(); });
  return sum(v, 0, last);
}
}
namespace shrunk_by_a_destructor {
struct Guard { Vec &held; ~Guard() { held.clear(); } };
SUM //: open
int run(Vec v) { int last = LAST(v); { Guard guard{v}; } return sum(v, 0, last); }
}
namespace moved_from {
SUM //: open
int run(Vec v) { int last = LAST(v); Vec taken = std::move(v); return sum(v, 0, last); }
}
namespace moved_to {
SUM //: proved
int run(Vec v) { int last = LAST(v); Vec taken = std::move(v); return sum(taken, 0, last); }
}
namespace pointer_kept_across_growth {
RAW_SUM //: open
int run() { Vec v(3); const int *first = v.data(); v.push_back(1); return sum(first, 0, 2); }
}
namespace pointer_kept_after_delete {
RAW_SUM //: open
int run() { int *a = new int[3](); delete[] a; return sum(a, 0, 2); }
}
namespace older_block_from_the_same_place {
RAW_SUM //: open
int run() {
  int *older = nullptr, *newer = new int[1]();
  for (int n = 2; n < 5; ++n) { older = newer; newer = new int[n](); }
  return sum(older, 0, 3);
}
}
namespace shrunk_by_the_recursive_call {
int drain(Vec &v, int low, int high) {
  if (low > high) { v.clear(); return 0; }
  int rest = drain(v, low + 1, high);
  return rest + v[low]; //: open
}
int run(Vec v) { return drain(v, 0, LAST(v)); }
}
namespace callers_local_shrunk_by_the_recursive_call {
int pass(Vec &theirs, int low, int high) {
  if (low > high) { theirs.clear(); return 0; }
  Vec mine(2);
  pass(mine, low + 1, high);
  return mine[1]; //: open
}
int run() { Vec v(2); return pass(v, 0, 3); }
}
namespace callers_local_out_of_reach {
int pass(const Vec &v, int low, int high) {
  if (low > high) return 0;
  Vec mine(high - low + 1);
  pass(v, low + 1, high);
  mine.push_back(v[low]); //: proved
  return mine[high - low + 1]; //: proved
}
int run(const Vec &v) { return pass(v, 0, LAST(v)); }
}
namespace callers_pointer_moved_by_the_recursive_call {
int grow(Vec &v, int low, int high) {
  if (low > high) { v.push_back(0); return 0; }
  int *here = v.data() + low;
  grow(v, low + 1, high);
  return *here; //: unknown
}
int run(Vec v) { return grow(v, 0, LAST(v)); }
}
namespace changed_before_an_exception {
SUM //: open
int run(Vec v) {
  int last = LAST(v);
  try { v.clear(); throw 1; } catch (int) { return sum(v, 0, last); }
}
}
namespace address_escapes {
SUM //: conditional
int (*exported)(const Vec &, int, int);
int run(const Vec &v) { exported = sum; return sum(v, 0, LAST(v)); }
}
namespace address_in_a_table {
SUM //: conditional
int (*table[])(const Vec &, int, int) = {sum};
int run(const Vec &v) { return sum(v, 0, LAST(v)); }
}
namespace lambda_is_returned {
std::function<int(int)> run(const Vec &v) {
  struct Walk { static int sum(const Vec &v, int low, int high) {
    return low > high ? 0 : v[high] + sum(v, low, high - 1); //: conditional
  } };
  auto upTo = [&v](int last) { return Walk::sum(v, 0, last); };
  upTo(LAST(v));
  return upTo;
}
}
