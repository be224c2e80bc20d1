// Correct code that only looks as if it left an interval or a container: one
// case for each rule of refute/triage/Idioms.cpp and DuringRun.cpp.
// RUN: %vintv %s -- -std=c++20 | grep -v '^ ' | FileCheck %s --implicit-check-not=warning:
// CHECK: 0 violated
#include <algorithm>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <vector>

using Vec = std::vector<int>;

namespace exceptionIsCaught {
int caught(const Vec &v, int low, int high) {
  try {
    return low > high ? 0 : v.at(low) + caught(v, low + 1, high);
  } catch (const std::out_of_range &) {
    return 0;
  }
}
int run(const Vec &v) { return caught(v, 0, 9); }
}

namespace startHasOwnLimit {
int walk(const Vec &v, int at, int left) {
  if (left == 0 || at >= 6)
    return 0;
  return v[at + left - 1] + v[at + left] + walk(v, at, left - 1);
}
int run() { return walk(Vec(9), 1, 3); }
}

namespace endsAreNeverCompared {
int blend(const Vec &v, int a, int b, int rounds) {
  return rounds <= 0 ? v[a] + v[a + 1] : blend(v, a, (a + b) / 2, rounds - 1);
}
int run() { return blend(Vec(9), 2, 2, 3); }
}

namespace endGrowsToOwnLimit {
int seek(const Vec &v, int low, int high, int key) {
  if (low >= high)
    return low > 0 && v[low] > key ? seek(v, low - 1, low - 1, key) : low;
  int mid = (low + high) / 2;
  return v[mid] < key ? seek(v, mid + 1, high, key) : seek(v, low, mid, key);
}
int run() { return seek(Vec(9), 4, 8, -1); }
}

namespace splitReadsFencePosts {
int chain(const Vec &posts, int i, int j) {
  int best = 0;
  for (int k = i; k < j; ++k) {
    int rows = posts[i - 1];
    int columns = posts[j];
    best = std::max(best, chain(posts, i, k) + chain(posts, k + 1, j) + rows * columns);
  }
  return best;
}
int run(const Vec &posts) { return chain(posts, 1, (int)posts.size() - 1); }
}

namespace splitReadsFencePosts_spelled_otherwise {
int chain(const Vec &posts, int i, int j) {
  int best = 0;
  const Vec &same = posts;
  int before = -1 + i;
  for (int k = i; k < j; ++k) {
    int rows = posts[before];
    int columns = same[(j)];
    best = std::max(best, chain(posts, i, k) + chain(posts, k + 1, j) + rows * columns);
  }
  return best;
}
int run(const Vec &posts) { return chain(posts, 1, (int)posts.size() - 1); }
}

namespace splitReadsFencePosts_in_a_helper {
int cost(const Vec &sizes, int first, int last) {
  int rows = sizes[first - 1];
  int columns = sizes[last];
  return rows * columns;
}
int chain(const Vec &posts, int i, int j) {
  int best = 0;
  for (int k = i; k < j; ++k)
    best = std::max(best, chain(posts, i, k) + chain(posts, k + 1, j) + cost(posts, i, j));
  return best;
}
int run(const Vec &posts) { return chain(posts, 1, (int)posts.size() - 1); }
}

namespace splitReadsFencePosts_with_ends_in_a_struct {
struct Span { int first, last; };
int chain(const Vec &posts, Span s) {
  if (s.first >= s.last)
    return 0;
  int rows = posts[s.first - 1];
  int columns = posts[s.last];
  int mid = (s.first + s.last) / 2;
  return chain(posts, {s.first, mid}) + chain(posts, {mid + 1, s.last}) + rows * columns;
}
int run(const Vec &posts) { return chain(posts, {1, (int)posts.size() - 1}); }
}

namespace endsComeCrossed {
int either(const Vec &v, int low, int high) {
  if (low > high)
    return either(v, high, low);
  return v[low] + (low == high ? 0 : either(v, low + 1, high));
}
int run(const Vec &v) { return v.empty() ? 0 : either(v, v.size() - 1, 0); }
}

namespace endsCountFromOne {
int sum(const Vec &v, int low, int high) { return low > high ? 0 : v[low - 1] + sum(v, low + 1, high); }
int run(const Vec &v) { return sum(v, 1, v.size()); }
}

namespace containerHasGrown {
int extend(Vec &v, int low, int high) {
  if (low > high)
    return 0;
  v.push_back(v[low]);
  int added = v[high + 1];
  return added + extend(v, low + 1, high);
}
int run(Vec &v) { return extend(v, 0, (int)v.size() - 1); }
}

namespace isFlexibleMember {
struct Packet { int count; int items[1]; };
int sum(const int *a, int low, int high) { return low > high ? 0 : a[low] + sum(a, low + 1, high); }
// The front end sees such a member only where it is named directly.
int run(const Packet &p) {
  auto &items = p.items;
  return sum(items, 0, 3);
}
}

namespace walksTableAsOneRow {
int sum(const int *a, int low, int high) { return low > high ? 0 : a[low] + sum(a, low + 1, high); }
int run() {
  int table[2][3] = {};
  return sum(&table[0][0], 0, 5);
}
}

namespace mayBeErrorHandler {
void fail(const char *why);
int smallest(const Vec &v, int low, int high) { return low == high ? v[low] : std::min(v[low], smallest(v, low + 1, high)); }
int run(const Vec &v) {
  if (v.empty())
    fail("no data");
  return smallest(v, 0, (int)v.size() - 1);
}
}

// No rule is needed for the rest.

namespace two_lengths {
int common(const std::string &a, const std::string &b, int m, int n) {
  if (m == 0 || n == 0)
    return 0;
  if (a[m - 1] == b[n - 1])
    return 1 + common(a, b, m - 1, n - 1);
  return std::max(common(a, b, m - 1, n), common(a, b, m, n - 1));
}
int run(const std::string &a, const std::string &b) { return common(a, b, a.size(), b.size()); }
}

namespace pair_that_grows {
int expand(const std::string &s, int low, int high) {
  if (low < 0 || high >= (int)s.size() || s[low] != s[high])
    return high - low - 1;
  return expand(s, low - 1, high + 1);
}
int run(const std::string &s) { return expand(s, s.size() / 2, s.size() / 2); }
}

namespace ends_follow_an_insertion {
void spread(std::string &s, int low, int high) {
  if (low >= high)
    return;
  if (s[low] != s[low + 1])
    return spread(s, low + 1, high);
  s.insert(low + 1, "*");
  spread(s, low + 2, high + 1);
}
void run(std::string &s) { spread(s, 0, (int)s.size() - 1); }
}

namespace pointer_into_the_middle {
int sum(const int *a, int low, int high) { return low > high ? 0 : a[low] + sum(a, low + 1, high); }
int run(const int *centre) { return sum(centre, -1, 1); }
}

namespace startIsReturned {
static int leaves(int depth, int *out, int at) {
  if (depth < 2) { out[at] = depth; return at + 1; }
  return leaves(depth - 2, out, leaves(depth - 1, out, at));
}
int run() { int out[5]; return leaves(4, out, 0); }
}

namespace countGoesBothWays {
static int steps[20];
static int collatz(int n, int at) {
  steps[at] = n;
  return n == 1 ? at : collatz(n % 2 ? 3 * n + 1 : n / 2, at + 1);
}
int run() { return collatz(6, 0); }
}
