// One case for each rule of intervals/rules/TwoEndedPairs.cpp and CountedPairs.cpp.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/../analysis/expect.py %s
#include <algorithm>
#include <vector>
using Vec = std::vector<int>;

namespace addTwoEnded {
int sum(const Vec &v, int b, int a) { return a > b ? 0 : v[a] + sum(v, b, a + 1); } //: is VINTV2 closed
}
namespace mayShareLimit {
int walk(const Vec &v, int i, int j, int n) { //: is VINTV2 half-open, VINTV2 half-open
  return i >= n || j >= n ? 0 : v[i] + v[j] + walk(v, i + 1, j + 2, n);
}
}
namespace addFollowers {
void merge(const Vec &a, int lowA, int highA, const Vec &b, int lowB, int highB, Vec &out, int lowOut, int highOut) { //: is VINTV2 closed, VINTV2 closed, VINTV2 closed
  if (lowA > highA || lowB > highB) return;
  out[lowOut] = std::min(a[lowA], b[lowB]);
  if (a[lowA] < b[lowB]) merge(a, lowA + 1, highA, b, lowB, highB, out, lowOut + 1, highOut);
  else merge(a, lowA, highA, b, lowB + 1, highB, out, lowOut + 1, highOut);
}
}
namespace addMovingStarts {
int halves(const Vec &v, int start, int count) { //: is split count
  int mid = (2 * start + count - 1) / 2;
  return count < 2 ? 0 : halves(v, start, mid - start + 1) + v[mid] + halves(v, mid + 1, start + count - mid - 1);
}
}
namespace addCounted {
int head(const int *a, int n) { return n == 0 ? 0 : a[n - 1] + head(a, n - 1); } //: is VINTV count
}
namespace addLoneIndexes {
int walk(const Vec &v, size_t at) { return at == v.size() ? 0 : v[at] + walk(v, at + 1); } //: is VINTV2 half-open
}
namespace picksOnlyRows {
int paths(const std::vector<Vec> &g, int i, int j) { //: is none
  return i < 0 || j < 0 ? 0 : g[i][j] + std::max(paths(g, i - 1, j), paths(g, i, j - 1));
}
}
namespace countRunsAway {
int away(const int *a, int n) { return n == 0 ? 0 : a[n - 1] + away(a, n + 1); } //: is other count
}
namespace indexRunsAway {
int walk(const Vec &v, int at) { return at == (int)v.size() ? 0 : v[at] + walk(v, at - 1); } //: is other half-open
}
namespace isOnlyReset {
int fail(const Vec &names, int token) { return token == 0 ? 0 : names[token] + fail(names, 0); } //: is none
}
namespace changesArray {
int refine(const int *corner, int level) { //: is none
  int middle[2] = {corner[0] / 2, corner[1] / 2};
  return level == 0 ? corner[0] : refine(corner, level - 1) + refine(middle, level - 1);
}
}
namespace many_inputs {
#define EIGHT(x) int x##0, x##1, x##2, x##3, x##4, x##5, x##6, x##7;
struct Large { EIGHT(a) EIGHT(b) EIGHT(c) EIGHT(d) EIGHT(e) Large *next; };
int all(const Large &);
int sum(const Large &one, const Large &other, const Vec &v, int flags, int low, int high) { //: is VINTV2 closed
  return low > high ? all(one) + all(other) : v[low] + sum(one, other, v, flags, low + 1, high); //: interval settled
}
}
