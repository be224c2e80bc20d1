#include <cassert>
#include <vector>

int dot(const std::vector<int> &a, const std::vector<int> &b, int low,
        int high) {
  if (low > high)
    return 0;
  return a[high] * b[high] + dot(a, b, low, high - 1);
}

int product(const std::vector<int> &a, const std::vector<int> &b) {
  assert(a.size() == b.size());
  return dot(a, b, 0, static_cast<int>(a.size()) - 1);
}

int gaps(const std::vector<int> &v) { return all_zeros(v); }
