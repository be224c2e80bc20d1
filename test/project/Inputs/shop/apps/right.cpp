#include "shop.h"

#include <iostream>

// Closed. The other program's function of this name is half-open.
static int walk(const std::vector<int> &v, int low, int high) {
  return low > high ? 0 : v[low] + walk(v, low + 1, high);
}

int main() {
  std::vector<int> v;
  for (int price; std::cin >> price;)
    v.push_back(price);
  int last = static_cast<int>(v.size()) - 1;
  sort(v, FIRST, last);
  return walk(v, FIRST, last) + largest(v.data(), FIRST, last);
}
