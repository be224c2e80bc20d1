// One case for each rule of intervals/rules/SideTables.cpp and SideAccesses.cpp.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/../analysis/expect.py %s
#include <algorithm>
#include <vector>
using Vec = std::vector<int>;

namespace isTableBesideData {
int walk(const Vec &v, const std::vector<Vec> &cost, int low, int high) {
  if (low > high) return 0;
  int extra = cost[low][0]; //: interval null
  return extra + v[low] + walk(v, cost, low + 1, high); //: interval settled
}
}
namespace isBuffer {
void copy(Vec &scratch, const Vec &v, int low, int high) {
  if (low > high) return;
  int each = v[low]; //: interval settled
  scratch[low] = each; //: interval null
  copy(scratch, v, low + 1, high);
}
}
namespace usesOtherQuantity {
void mirror(Vec &v, int i, int half, int n) {
  if (i >= half) return;
  std::swap(v[i],
            v[n - 1 - i]); //: interval null
  mirror(v, i + 1, half, n);
}
}
namespace rangeRunsOn {
int walk(const Vec &v, int low, int high) {
  if (low > high) return 0;
  int key = v[low]; //: interval settled
  int later = std::count(v.begin() + low, v.end(), key); //: interval null
  return later + walk(v, low + 1, high);
}
}
namespace looksBackToStart {
void insertAll(Vec &v, int at, int end) {
  if (at >= end) return;
  int to = at;
  for (; to > 0 && v[to - 1] > 0; --to) {} //: interval null
  v[at] = 1; //: interval settled
  insertAll(v, at + 1, end);
}
}
namespace indexIsData {
int walk(const Vec &v, int low, int high) {
  if (low > high) return 0;
  int link = v[low];
  if (link < 0 || link > high) return 0;
  return v[link] + walk(v, low + 1, high); //: interval null
}
}
namespace passesOverAll {
int walk(const Vec &v, int low, int high) {
  if (low > high) return 0;
  int total = v[low]; //: interval settled
  for (int i = 0; i < 8; ++i)
    total += v[i]; //: interval null
  return total + walk(v, low + 1, high);
}
}
