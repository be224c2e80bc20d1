#include "shop.h"

#include <utility>
#include <vector>

// Moves v[low] to the right, until it is in order.
static void insert(std::vector<int> &v, int low, int high) {
  if (low > high)
    return;
  if (v[low] <= v[low + 1])
    return;
  std::swap(v[low], v[low + 1]);
  insert(v, low + 1, high);
}

void sort(std::vector<int> &v, int low, int high) {
  if (low > high)
    return;
  sort(v, low + 1, high);
  insert(v, low, high - 1);
}
