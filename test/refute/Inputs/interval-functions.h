// Each scenario has its own copy of these, so that no verdict is shared.
#include <algorithm>
#include <vector>

using Vec = std::vector<int>;
#define LAST(v) ((int)(v).size() - 1)

#define SUM \
  static int sum(const Vec &v, int low, int high) { \
    return low > high ? 0 : v[low] + sum(v, low + 1, high); \
  }
// Needs an element.
#define TOP \
  static int top(const Vec &v, int low, int high) { \
    return low == high ? v[low] : std::max(v[low], top(v, low + 1, high)); \
  }
// Reads past its array exactly if it is told to.
#define FAILS_IF \
  SUM static int failsIf(bool bad) { return sum(Vec(1), 0, bad ? 1 : 0); }
