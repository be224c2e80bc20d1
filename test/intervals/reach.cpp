// One case for each rule of intervals/rules/Reach.cpp.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/../analysis/expect.py %s
#include <vector>
using Vec = std::vector<int>;
bool before(int at);
void exchange(int, int);

namespace overlapOf {
void upTo(Vec &v, int low, int high) { for (int i = low; i != high; ++i) v[i] = 0; } //: is VINTV2 half-open
void through(Vec &v, int low, int high) { for (int i = low; high - i >= 0; ++i) v[i] = 0; } //: is VINTV2 closed
}
namespace stopsBelowProbe {
int last(int low, int high) { //: is split closed
  while (low < high) {
    int mid = low + (high - low + 1) / 2;
    if (before(mid)) low = mid; else high = mid - 1;
  }
  return low;
}
}
namespace usesHighEnd {
void closed(int low, int high) { for (; low < high; ++low, --high) exchange(low, high); } //: is two-ended closed
void open(int low, int high) { while (high - low > 1) exchange(low++, --high); } //: is two-ended half-open
}
namespace looksAhead {
bool isSorted(const Vec &v, int low, int high) { //: is VINTV2 closed
  for (int i = low; i < high; ++i)
    if (v[i] > v[i + 1]) return false;
  return true;
}
}
