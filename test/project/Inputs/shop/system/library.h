#pragma once

inline int scan(const int *a, int low, int high) {
  return low > high ? 0 : a[high] + scan(a, low, high - 1);
}

inline int scan_all() {
  int a[1] = {0};
  return scan(a, 0, 1); // Wrong, in a system header.
}
