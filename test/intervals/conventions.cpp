// One case for each shape, and for each rule of intervals/rules/Conventions.cpp.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/../analysis/expect.py %s
#include <algorithm>
#include <vector>
using Vec = std::vector<int>;

namespace shapeOf {
int down(const Vec &v, int l, int h) { return l > h ? 0 : v[h] + down(v, l, h - 1); } //: is VINTV closed
int up(const Vec &v, int l, int h) { return l > h ? 0 : v[l] + up(v, l + 1, h); } //: is VINTV2 closed
int both(const Vec &v, int l, int h) { return l > h ? 0 : v[l] + v[h] + both(v, l + 1, h - 1); } //: is two-ended closed
int cut(const Vec &v, int l, int h) { //: is split closed
  return l == h ? v[l] : cut(v, l, (l + h) / 2) + cut(v, (l + h) / 2 + 1, h);
}
}
namespace isClosed {
int closed(const Vec &v, int l, int h) { return l > h ? 0 : v[l] + closed(v, l + 1, h); } //: is VINTV2 closed
int open(const Vec &v, int l, int h) { return l >= h ? 0 : v[l] + open(v, l + 1, h); } //: is VINTV2 half-open
}
namespace unknownIndexMayBeHigh {
int pick();
int walk(const Vec &v, int low, int high) { //: is VINTV2 closed
  return low == high ? 0 : v[low] + v[pick()] + walk(v, low + 1, high);
}
}
namespace runsToSize {
int walk(const Vec &v, int at) { return at > (int)v.size() ? 0 : v[at] + walk(v, at + 1); } //: is VINTV2 half-open
int slips(const Vec &v, int at) { return at == (int)v.size() ? 0 : v[at + 1] + slips(v, at + 1); } //: is VINTV2 half-open
}
namespace partsShareCut {
int walk(const Vec &v, int low, int high) { //: is split half-open
  if (high - low == 1) return v[high];
  int mid = (low + high) / 2;
  return walk(v, low, mid) + walk(v, mid, high);
}
}
namespace sparesLowEnd {
int walk(const Vec &v, int begin, int end) { return begin >= end ? 0 : v[end] + walk(v, begin, end - 1); } //: is VINTV half-open
}
namespace ignoresTwoElements {
int walk(const Vec &v, int begin, int end) { //: is VINTV2 half-open
  return end - begin < 2 ? 0 : v[begin] + v[end] + walk(v, begin + 1, end);
}
}
