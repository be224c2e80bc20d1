// One case for each rule of intervals/rules/FencePosts.cpp that lifts the claim.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/../analysis/expect.py %s
#include <algorithm>
#include <vector>
using Vec = std::vector<int>;

namespace bracketsStretch {
int walk(const Vec &sums, int low, int high) {
  if (low > high) return 0;
  return sums[high + 1] * sums[low] + walk(sums, low + 1, high); //: interval null
}
}
namespace bracketsLastGap {
int area(const Vec &p, int i, int j) {
  if (i == j) return p[i - 1] * p[i]; //: interval null
  int mid = (i + j) / 2;
  return area(p, i, mid) + area(p, mid + 1, j);
}
}
namespace subtractsInnerPosts {
int walk(const Vec &sums, int low, int high) {
  if (low > high) return 0;
  int mid = (low + high) / 2;
  return sums[mid + 1] - sums[low] + walk(sums, low, mid - 1) + walk(sums, mid + 1, high); //: interval null
}
}
namespace readsBothEnds {
int best(const Vec &cuts, int low, int high) { //: is split closed
  if (high - low < 2) return 0;
  int mid = (low + high) / 2;
  return cuts[high] - cuts[low] + best(cuts, low, mid) + best(cuts, mid, high);
}
}
namespace a_neighbour_is_no_post {
int walk(const Vec &v, int low, int high) {
  return low > high ? 0 : v[low] * v[low + 1] + walk(v, low + 1, high); //: interval violated
}
}
