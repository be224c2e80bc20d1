// One case for each rule of intervals/rules/Lookalikes.cpp.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/../analysis/expect.py %s
#include <algorithm>
#include <vector>
using Vec = std::vector<int>;

namespace takesDifference {
int gcd(int a, int b) { return a == b ? a : a > b ? gcd(a - b, b) : gcd(a, b - a); } //: is none
}
namespace isStride {
// What is left is a lone index.
int walk(const Vec &v, int at, int stride) { //: is VINTV2 closed
  return at > stride ? 0 : v[at] + walk(v, at + stride, stride);
}
}
namespace isAddedLength {
int lines(const Vec &v, size_t begin, size_t end, size_t width) { //: is none
  if (end - begin <= width) return 1;
  size_t cut = begin + width;
  while (cut > begin && v[cut] != 0) --cut;
  return 1 + lines(v, cut + 1, end, width);
}
}
namespace isCoordinate {
void flood(std::vector<Vec> &g, int r, int c) { //: is none
  if (r > c || g[r][c]) return;
  g[r][c] = 1;
  flood(g, r + 1, c);
  flood(g, r - 1, c);
  flood(g, r, c - 1);
}
}
namespace runsOutToOwnLimit {
// What is left is a lone index.
int around(const Vec &v, int l, int r) { //: is VINTV closed
  return l < 0 || l > r ? 0 : v[l] + around(v, l - 1, r);
}
}
namespace isCutAtUnknownPlace {
int placeOf(int key);
int build(const Vec &order, int &next, int low, int high) { //: is split closed
  if (low > high) return 0;
  int at = placeOf(order[next++]);
  return build(order, next, low, at - 1) + build(order, next, at + 1, high);
}
}
namespace stepIsForgotten {
int sum(const Vec &v, int low, int high) { return low > high ? 0 : v[low] + sum(v, low, high); } //: is other closed
}
namespace stepMayBeFaulty {
int sum(const Vec &v, int low, int high) { return low > high ? 0 : v[low] + sum(v, low - 1, high); } //: is other closed
}
