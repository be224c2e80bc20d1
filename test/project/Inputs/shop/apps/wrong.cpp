#include "shop.h"

static int walk(const std::vector<int> &v, int low, int high) {
  return low >= high ? 0 : v[low] + walk(v, low + 1, high);
}

int main() {
  std::vector<int> v = {1, 2, 3};
  int fine = walk(v, FIRST, v.size());
  return fine + sum(v, FIRST, v.size()); // Wrong, for a function in sum.cpp.
}
