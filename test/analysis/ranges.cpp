// A range that the library reads or writes is an access.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
// RUN: not %vintv %s -- -std=c++20 | FileCheck %s
#include "sum.h"
#include <algorithm>
#include <cstring>
#include <numeric>
#include <string>

namespace merged_in_place {
void sort(Vec &v, int low, int high) { //: is split closed
  if (low >= high) return;
  int mid = low + (high - low) / 2;
  sort(v, low, mid);
  sort(v, mid + 1, high);
  std::inplace_merge(v.begin() + low, v.begin() + mid + 1, v.begin() + high + 1); //: proved; interval proved
}
void run(Vec &v) { sort(v, 0, LAST(v)); }
}
namespace given_the_size_as_its_last_index {
void sort(Vec &v, int low, int high) {
  if (low >= high) return;
  int mid = low + (high - low) / 2;
  sort(v, low, mid);
  sort(v, mid + 1, high);
  std::inplace_merge(v.begin() + low, v.begin() + mid + 1, v.begin() + high + 1); //: violated
}
// CHECK: :[[@LINE+3]]:20: warning: this call passes a half-open interval
// CHECK: note: the range at 'v.begin() + mid + 1, v.begin() + high + 1' then takes in index 1, and 'v' has 1 element
// CHECK: note: verified repair: change 'v.size()' to 'v.size() - 1'
void run(Vec &v) { sort(v, 0, v.size()); }
}
namespace copied_through_a_buffer {
void sort(int *a, int *spare, int low, int high) {
  if (high - low < 2) return;
  int mid = (low + high) / 2;
  sort(a, spare, low, mid);
  sort(a, spare, mid, high);
  std::merge(a + low, a + mid, a + mid, a + high, spare + low); //: proved
  std::memcpy(a + low, spare + low, (high - low) * sizeof(int)); //: proved
}
void run(Vec &v) { Vec spare(v.size()); sort(v.data(), spare.data(), 0, v.size()); }
}
namespace buffer_too_short {
void walk(const Vec &v, int low, int high) {
  if (low > high) return;
  int held[8];
  // CHECK: :[[@LINE+1]]:52: warning: the range at 'held' reaches past the end of 'held'
  std::copy(v.begin() + low, v.begin() + high + 1, held); //: violated
  walk(v, low + 1, high);
}
void run(const Vec &v) { walk(v, 0, LAST(v)); }
}
namespace halves_as_new_vectors {
int walk(const Vec &v, int low, int high) {
  if (low >= high) return 0;
  int mid = (low + high) / 2;
  Vec left(v.begin() + low, v.begin() + mid + 1); //: proved
  Vec right(v.begin() + mid + 1, v.begin() + high + 2); //: violated
  return walk(v, low, mid) + walk(v, mid + 1, high);
}
int run(const Vec &v) { return walk(v, 0, LAST(v)); }
}
namespace ends_that_cross {
int walk(const Vec &v, int low, int high) {
  if (low > high) return 0;
  int best = std::count(v.begin() + low + 1, v.begin() + high, 0); //: open
  return best + v[low] + walk(v, low + 1, high);
}
int run(const Vec &v) { return walk(v, 0, LAST(v)); }
}
namespace the_whole_container_is_no_escape {
int walk(const Vec &v, int low, int high) {
  if (low > high) return 0;
  int all = std::accumulate(v.data(), v.data() + v.size(), 0); //: proved; interval null
  return all * v[low] + walk(v, low + 1, high);
}
int run(const Vec &v) { return walk(v, 1, LAST(v)); }
}
namespace a_text_with_its_terminator {
void walk(const std::string &s, int low, int high) {
  if (low > high || s.size() > 60) return;
  char held[64];
  std::memcpy(held, s.c_str() + low, s.size() - low + 1); //: proved
  walk(s, low + 1, high);
}
void run(const std::string &s) { walk(s, 0, LAST(s)); }
}
namespace a_table_filled_from_its_first_row {
int memo[4][4];
int walk(const Vec &v, int low, int high) {
  if (low > high) return 0;
  std::fill_n(&memo[0][0], 16, -1); //: unknown
  return v[low] + walk(v, low + 1, high);
}
int run(const Vec &v) { return walk(v, 0, LAST(v)); }
}
namespace a_middle_outside_its_ends {
void walk(Vec &v, int low, int high) {
  if (low > high) return;
  std::rotate(v.begin() + low, v.begin() + high + 2, v.begin() + high + 1); //: violated
  walk(v, low, high - 1);
}
void run(Vec &v) { walk(v, 0, LAST(v)); }
}
namespace a_text_between_ends_that_cross {
int walk(const std::string &s, int low, int high) {
  if (low > high) return 0;
  std::string inner(s.begin() + low + 1, s.begin() + high); //: open
  return inner.size() + walk(s, low + 1, high);
}
int run(const std::string &s) { return walk(s, 0, LAST(s)); }
}
namespace erased_past_the_end {
void walk(Vec &v, int low, int high) {
  if (low > high) return;
  if (v[low] == 0) return walk(v, low + 1, high);
  v.erase(v.begin() + low, v.begin() + high + 2); //: violated
}
void run(Vec &v) { walk(v, 0, LAST(v)); }
}
namespace the_terminator_moves_along {
void squeeze(char *s, int low, int high) {
  if (low > high) return;
  if (s[low] != ' ') return squeeze(s, low + 1, high);
  std::memmove(s + low, s + low + 1, std::strlen(s + low)); //: interval null
  squeeze(s, low, high - 1);
}
void run() { char text[] = "a b "; squeeze(text, 0, 3); }
}
namespace two_into_one_variable {
int pairs(const int *a, int low, int high) {
  int one;
  if (high - low < 2) return 0;
  std::memcpy(&one, a + low, 2 * sizeof(int)); //: violated
  return one + pairs(a, low + 2, high);
}
int run() { int a[4] = {}; return pairs(a, 0, 4); }
}
namespace one_into_one_variable {
int each(const int *a, int low, int high) {
  int one;
  if (low >= high) return 0;
  std::memcpy(&one, a + low, sizeof one); //: proved
  return one + each(a, low + 1, high);
}
int run() { int a[4] = {}; return each(a, 0, 4); }
}
namespace second_range_with_its_own_end {
void flip(Vec &v, int low, int high) {
  if (high - low < 2) return;
  auto at = v.begin();
  std::ranges::swap_ranges(at + low, at + low + 1, at + high - 1, at + high); //: proved
  flip(v, low + 1, high - 1);
}
void run(Vec &v) { flip(v, 0, v.size()); }
}
