#pragma once
#include <vector>

inline int zeros(const std::vector<int> &v, int low, int high) {
  return low > high ? 0 : (v[low] == 0) + zeros(v, low + 1, high);
}

inline int all_zeros(const std::vector<int> &v) {
  return zeros(v, 0, v.size()); // Wrong, in a precompiled header.
}
