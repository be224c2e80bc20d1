// One case for each rule of intervals/rules/Claims.cpp.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/../analysis/expect.py %s
#include <algorithm>
#include <vector>
using Vec = std::vector<int>;

namespace no_rule_applies {
int sum(const Vec &v, int low, int high) { return low > high ? 0 : v[low] + sum(v, low + 1, high); } //: interval settled
}
namespace hasRival {
int walk(const Vec &v, int i, int j, int n) {
  return i >= n || j >= n ? 0 : v[i] + v[j] + walk(v, i + 1, j + 2, n); //: interval null
}
}
namespace highMayBeCount {
int walk(const Vec &v, int start, int n) {
  if (n < 2) return 0;
  int mid = (start + n) / 2;
  return v[mid] + walk(v, start, mid); //: interval null
}
}
namespace endJumpsElsewhere {
int ring(const Vec &v, int head, int tail) {
  return head == tail ? 0 : v[head] + ring(v, head == (int)v.size() - 1 ? 0 : head + 1, tail); //: interval null
}
}
namespace countIsShared {
int walk(const Vec &v, int i, int j, int k, int left) {
  return left == 0 ? 0 : v[i] + v[j] + v[k] + walk(v, i + 1, j + 1, k + 1, left - 1); //: interval null
}
}
namespace indexRunsDown {
int down(const Vec &v, int at) { return at < 0 ? 0 : v[at + 1] + down(v, at - 1); } //: interval null
}
namespace writesMemo {
int best(std::vector<Vec> &memo, int low, int high) {
  if (low > high) return 0;
  return memo[low][high] = best(memo, low + 1, high) + best(memo, low, high - 1); //: interval null
}
}
namespace exemptAccessesAfterTrim {
void trim(char *text, int first, int last) {
  while (first <= last && text[first] == ' ') ++first; //: interval proved
  while (last >= first && text[last] == ' ') --last;
  text[last + 1] = text[0]; //: interval null
}
}
