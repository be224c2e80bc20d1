#include "../include/tail.h"
#include "shop.h"

#include <library.h>

int sum(const std::vector<int> &v, int low, int high) {
  return low > high ? 0 : v[high] + sum(v, low, high - 1);
}

int blanks(const std::vector<int> &v) { return all_zeros(v); }
