// Correct code that only looks as if it left an interval or a container.
// RUN: %vintv %s -- -std=c++20 | grep -v '^ ' | FileCheck %s --implicit-check-not=warning:
// CHECK: 0 violated
#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

using Vec = std::vector<int>;

int common(const std::string &a, const std::string &b, int m, int n) {
  if (m == 0 || n == 0)
    return 0;
  if (a[m - 1] == b[n - 1])
    return 1 + common(a, b, m - 1, n - 1);
  return std::max(common(a, b, m - 1, n), common(a, b, m, n - 1));
}
int twoLengths(const std::string &a, const std::string &b) { return common(a, b, a.size(), b.size()); }

int expand(const std::string &s, int low, int high) {
  if (low < 0 || high >= (int)s.size() || s[low] != s[high])
    return high - low - 1;
  return expand(s, low - 1, high + 1);
}
int pairThatGrows(const std::string &s) { return expand(s, s.size() / 2, s.size() / 2); }

int fromOne(const Vec &v, int low, int high) { return low > high ? 0 : v[low - 1] + fromOne(v, low + 1, high); }
int positionsCountFromOne(const Vec &v) { return fromOne(v, 1, v.size()); }

int either(const Vec &v, int low, int high) {
  if (low > high)
    return either(v, high, low);
  return v[low] + (low == high ? 0 : either(v, low + 1, high));
}
int endsArePutInOrder(const Vec &v) { return v.empty() ? 0 : either(v, v.size() - 1, 0); }

void spread(std::string &s, int low, int high) {
  if (low >= high)
    return;
  if (s[low] != s[low + 1])
    return spread(s, low + 1, high);
  s.insert(low + 1, "*");
  spread(s, low + 2, high + 1);
}
void containerGrows(std::string &s) { spread(s, 0, (int)s.size() - 1); }

int chain(const Vec &posts, int i, int j) {
  int best = 0;
  for (int k = i; k < j; ++k) {
    int rows = posts[i - 1];
    int columns = posts[j];
    best = std::max(best, chain(posts, i, k) + chain(posts, k + 1, j) + rows * columns);
  }
  return best;
}
int fencePostsInTwoStatements(const Vec &posts) { return chain(posts, 1, (int)posts.size() - 1); }

int caught(const Vec &v, int low, int high) {
  try {
    return low > high ? 0 : v.at(low) + caught(v, low + 1, high);
  } catch (const std::out_of_range &) {
    return 0;
  }
}
int exceptionEndsTheWalk(const Vec &v) { return caught(v, 0, 9); }

int sum(const int *a, int low, int high) { return low > high ? 0 : a[low] + sum(a, low + 1, high); }
int tableIsWalkedAsOneRow() {
  int table[2][3] = {};
  return sum(&table[0][0], 0, 5);
}
int pointerIntoTheMiddle(const int *centre) { return sum(centre, -1, 1); }
