// Insertion sort by structural recursion on an interval [low..high].
#include <utility>
#include <vector>

// Moves v[low] to the right, until it is in order.
void insert(std::vector<int> &v, int low, int high) {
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
  insert(v, low, high);
}

void sort_in_place(std::vector<int> &v) {
  sort(v, 0, static_cast<int>(v.size()) - 1);
}
