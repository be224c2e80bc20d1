#include <vector>

int sum(const std::vector<int> &v, int low, int high) {
  if (low > high)
    return 0;
  return v[high] + sum(v, low, high - 1);
}

int too_far(const std::vector<int> &v) { return sum(v, 0, v.size()); }

int peek(const std::vector<int> &v, int low, int high) {
  if (low > high)
    return 0;
  return v[low + 1] + peek(v, low + 1, high);
}

int front_half(const std::vector<int> &v) {
  return v.size() < 4 ? 0 : peek(v, 0, 1);
}

int stuck(const std::vector<int> &v, int low, int high) {
  if (low >= high)
    return low;
  int mid = low + (high - low) / 2;
  return v[mid] < 0 ? stuck(v, mid, high) : stuck(v, low, mid);
}

int first_positive(const std::vector<int> &v) { return stuck(v, 0, v.size()); }
