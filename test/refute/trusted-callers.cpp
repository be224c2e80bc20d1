// With --trust-callers, an entry's unusual containers draw no warning: one case for each rule of
// checks/refute/triage/Unusual.cpp.
// RUN: not %vintv --format=json  %s -- -std=c++17 | %python %S/Inputs/warned.py %s unusual warns
// RUN: not %vintv --format=json  %s -- -std=c++20 | %python %S/Inputs/warned.py %s unusual warns
// RUN: not %vintv --format=json --trust-callers %s -- -std=c++17 | %python %S/Inputs/warned.py %s
// RUN: not %vintv --format=json --trust-callers %s -- -std=c++20 | %python %S/Inputs/warned.py %s
#include "Inputs/interval-functions.h"
#include <cstdlib>

namespace container_is_empty { // unusual
TOP
int run(const Vec &v) { return top(v, 0, LAST(v)); }
}
namespace pointer_into_empty { // unusual
static int top(const char *s, int low, int high) { return low == high ? s[low] : s[low] + top(s, low + 1, high); }
int run(const std::vector<char> &s) { return top(s.data(), 0, LAST(s)); }
}
namespace object_is_empty { // unusual
TOP
class Samples {
  Vec v;
public:
  Samples() {}
  void add(int x) { v.push_back(x); }
  int best() const { return top(v, 0, LAST(v)); }
};
}
namespace own_container_is_empty { // warns
TOP
int run(const Vec &v) { Vec none; return top(none, 0, LAST(none)) + v.size(); }
}
namespace every_size_fails { // warns
SUM
int run(const Vec &v) { return sum(v, 0, v.size()); }
}
#define DOT(at) \
  static int dot(const Vec &a, const Vec &b, int low, int high) { \
    return low > high ? 0 : a[low] * b[at] + dot(a, b, low + 1, high); \
  }
namespace lengths_differ { // unusual
DOT(low)
int run(const Vec &a, const Vec &b) { return dot(a, b, 0, LAST(a)); }
}
namespace equal_lengths_fail { // warns
DOT(low + 1)
int run(const Vec &a, const Vec &b) { return dot(a, b, 0, LAST(a)); }
}
namespace result_is_too_short { // unusual
static void copy(const Vec &from, Vec &to, int at, int low, int high) {
  if (low > high) return;
  to[at + low] = from[low];
  copy(from, to, at, low + 1, high);
}
void run(const Vec &a, const Vec &b, Vec &both) { copy(b, both, a.size(), 0, LAST(b)); }
}
#define SEARCH_GRID(across) \
  bool run(const std::vector<Vec> &grid, int key) { \
    if (grid.empty() || grid[0].empty()) return false; \
    int height = grid.size(), width = grid[0].size(), low = 0, high = height * width; \
    while (low < high) { \
      int mid = (low + high) / 2; \
      if (grid[mid / across][mid % across] < key) low = mid + 1; else high = mid; \
    } \
    return low > 0; \
  }
namespace rows_differ { // unusual
SEARCH_GRID(width)
}
namespace grid_is_not_square { // warns
SEARCH_GRID(height)
}
namespace length_is_no_power_of_two { // unusual
static void fold(Vec &v, int low, int high) {
  if (high - low < 2) return;
  int half = (high - low + 1) / 2;
  for (int i = 0; i < half; ++i) v[low + i] += v[low + half + i];
  fold(v, low, low + half);
  fold(v, low + half, high);
}
void run(Vec &v) { fold(v, 0, v.size()); }
}
namespace odd_lengths_fail { // warns
static int ends(const Vec &v, int low, int high) { return low == high ? 0 : v[low] + v[high - 1] + ends(v, low + 1, high - 1); }
int run(const Vec &v) { return ends(v, 0, v.size()); }
}
namespace step_passes_the_end { // warns
static int area(const Vec &v, int low, int high) { return low > high ? 0 : v[low] * v[low + 1] + area(v, low + 2, high); }
int run(const Vec &v) { return area(v, 0, LAST(v)); }
}
namespace index_is_random { // warns
static int pick(const Vec &v, int low, int high) { return low >= high || v[low] > 0 ? 0 : v[low + rand() % (high + 1)] + pick(v, low + 1, high); }
int run(const Vec &v) { return pick(v, 0, LAST(v)); }
}
namespace element_is_stray { // unusual
void run(Vec &v) {
  for (int low = 0, high = LAST(v); low < high;)
    if (v[low] == 0) ++low;
    else if (v[low] == 1) std::swap(v[low], v[high--]);
}
}
namespace case_makes_no_progress { // warns
void run(Vec &v) {
  for (int low = 0, high = LAST(v); low < high;)
    if (v[low] == 0) ++low;
    else if (v[low] == 1) --high;
    else std::swap(v[low], v[high]);
}
}
namespace searched_in_disorder { // unusual
static int locate(const Vec &v, int key, int low, int high) {
  int mid = (low + high) / 2;
  return v[mid] < key ? locate(v, key, mid + 1, high) : key < v[mid] ? locate(v, key, low, mid - 1) : mid;
}
int run(const Vec &v, int key) { return std::count(v.begin(), v.end(), key) ? locate(v, key, 0, LAST(v)) : -1; }
}
namespace large_key_fails { // warns
int run(const Vec &v, int key) {
  int low = 0, high = v.size();
  while (low <= high) { int mid = (low + high) / 2; if (v.at(mid) < key) low = mid + 1; else high = mid - 1; }
  return low;
}
}
namespace sort_is_given_disorder { // warns
static void sort(Vec &v, int low, int high) {
  if (low >= high) return;
  sort(v, low, high - 1);
  for (int i = high; v[i] < v[i - 1]; --i) std::swap(v[i], v[i - 1]);
}
void run(Vec &v) { sort(v, 0, LAST(v)); }
}
namespace match_is_missing { // unusual
static int depth(const Vec &post, int &next, const Vec &in, int low, int high) {
  if (low > high) return 0;
  int root = post[next--], at = high;
  while (in[at] != root) --at;
  int right = depth(post, next, in, at + 1, high);
  return 1 + std::max(right, depth(post, next, in, low, at - 1));
}
int run(const Vec &post, const Vec &in) {
  int next = LAST(post);
  return post.size() == in.size() ? depth(post, next, in, 0, LAST(in)) : 0;
}
}
namespace containers_must_agree { // unusual
static int count(const Vec &pre, int at, const Vec &in, int low, int high) {
  if (low > high) return 0;
  int root = std::find(in.begin() + low, in.begin() + high + 1, pre[at]) - in.begin();
  return 1 + count(pre, at + 1, in, low, root - 1) + count(pre, at + 1 + root - low, in, root + 1, high);
}
int run(const Vec &pre, const Vec &in) { return count(pre, 0, in, 0, LAST(in)); }
}
namespace entry_rejects_by_throwing { // unusual
int run(const Vec &v, int key) {
  int low = 0, high = v.size();
  while (low < high) { int mid = (low + high) / 2; if (key < v[mid]) high = mid; else low = mid + 1; }
  return v.at(low);
}
}
