#pragma once

static int sum(const int *a, int low, int high) {
  if (low > high)
    return 0;
  return a[high] + sum(a, low, high - 1);
}
