// Merges two sorted vectors over three intervals that move out of step.
#include <vector>

using Numbers = std::vector<int>;

// Nothing tests lowRes: it is in bounds because it equals lowA + lowB.
void merge(const Numbers &a, int lowA, int highA, const Numbers &b, int lowB,
           int highB, Numbers &res, int lowRes, int highRes) {
  if (lowA > highA && lowB > highB)
    return;
  if (lowB > highB || (lowA <= highA && a[lowA] < b[lowB])) {
    res[lowRes] = a[lowA];
    merge(a, lowA + 1, highA, b, lowB, highB, res, lowRes + 1, highRes);
  } else {
    res[lowRes] = b[lowB];
    merge(a, lowA, highA, b, lowB + 1, highB, res, lowRes + 1, highRes);
  }
}

Numbers merged(const Numbers &a, const Numbers &b) {
  int sizeA = static_cast<int>(a.size());
  int sizeB = static_cast<int>(b.size());
  Numbers res(sizeA + sizeB);
  merge(a, 0, sizeA - 1, b, 0, sizeB - 1, res, 0, sizeA + sizeB - 1);
  return res;
}
