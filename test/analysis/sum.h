// Each scenario gets a function of its own, since a verdict is the worst over
// all the callers.
#include <vector>
using Vec = std::vector<int>;

#define SUM                                                                    \
  int sum(const Vec &v, int low, int high) {                                   \
    return low > high ? 0 : v[high] + sum(v, low, high - 1);                   \
  }
#define RAW_SUM                                                                \
  int sum(const int *a, int low, int high) {                                   \
    return low > high ? 0 : a[high] + sum(a, low, high - 1);                   \
  }
#define LAST(v) (static_cast<int>((v).size()) - 1)
