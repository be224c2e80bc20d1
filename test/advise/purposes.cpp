// A fix of a sort, a search or a reversal must leave one that works.
// RUN: %python %S/check_fixes.py %vintv %s
#include <algorithm>
#include <vector>
using V = std::vector<int>;

namespace bubble_pass_too_long { // sorts: fixed
void bubble(V &v, int n) {
  if (n <= 1) return;
  for (int i = 0; i < n; ++i)
    if (v[i] > v[i + 1]) std::swap(v[i], v[i + 1]);
  bubble(v, n - 1);
}
void run(V &v) { bubble(v, v.size()); }
} // namespace bubble_pass_too_long

namespace selection_swaps_after { // sortsDown: fixed
void select(V &v, int low, int high) {
  if (low >= high) return;
  int best = low;
  for (int i = low + 1; i <= high; ++i)
    if (v[i] > v[best]) best = i;
  std::swap(v[low], v[best + 1]);
  select(v, low + 1, high);
}
void run(V &v) { select(v, 0, (int)v.size() - 1); }
} // namespace selection_swaps_after

namespace insertion_tests_late { // sorts: fixed
void insert(V &v, int low, int high) {
  if (low >= high) return;
  insert(v, low, high - 1);
  int held = v[high], j = high;
  while (v[j - 1] > held && j > low) { v[j] = v[j - 1]; --j; }
  v[j] = held;
}
void run(V &v) { insert(v, 0, (int)v.size() - 1); }
} // namespace insertion_tests_late

namespace insertion_has_no_guard { // sorts: left
void insert(V &v, int low, int high) {
  if (low >= high) return;
  insert(v, low, high - 1);
  int held = v[high], j = high;
  while (v[j - 1] > held) { v[j] = v[j - 1]; --j; }
  v[j] = held;
}
void run(V &v) { insert(v, 0, (int)v.size() - 1); }
} // namespace insertion_has_no_guard

namespace hoare { // sorts: correct
void quick(V &v, int low, int high) {
  if (low >= high) return;
  int pivot = v[low + (high - low) / 2], i = low, j = high;
  while (i <= j) {
    while (i < high && v[i] < pivot) ++i;
    while (j > low && v[j] > pivot) --j;
    if (i <= j) { std::swap(v[i], v[j]); ++i; --j; }
  }
  quick(v, low, j);
  quick(v, i, high);
}
void run(V &v) { quick(v, 0, (int)v.size() - 1); }
} // namespace hoare

namespace hoare_pivot_of_sum { // sorts: fixed
void quick(V &v, int low, int high) {
  if (low >= high) return;
  int pivot = v[low + (high + low) / 2], i = low, j = high;
  while (i <= j) {
    while (i < high && v[i] < pivot) ++i;
    while (j > low && v[j] > pivot) --j;
    if (i <= j) { std::swap(v[i], v[j]); ++i; --j; }
  }
  quick(v, low, j);
  quick(v, i, high);
}
void run(V &v) { quick(v, 0, (int)v.size() - 1); }
} // namespace hoare_pivot_of_sum

namespace lomuto_keeps_pivot { // sorts: fixed
int cut(V &v, int low, int high) {
  int at = low;
  for (int i = low + 1; i < high; ++i)
    if (v[i] < v[low]) std::swap(v[++at], v[i]);
  std::swap(v[low], v[at]);
  return at;
}
void quick(V &v, int low, int high) {
  if (high - low < 2) return;
  int at = cut(v, low, high);
  quick(v, low, at);
  quick(v, at, high);
}
void run(V &v) { quick(v, 0, v.size()); }
} // namespace lomuto_keeps_pivot

namespace lomuto_starts_late { // sorts: fixed
int cut(V &v, int low, int high) {
  int at = low + 1;
  for (int i = low + 1; i < high; ++i)
    if (v[i] < v[low]) std::swap(v[++at], v[i]);
  std::swap(v[low], v[at]);
  return at;
}
void quick(V &v, int low, int high) {
  if (high - low < 2) return;
  int at = cut(v, low, high);
  quick(v, low, at);
  quick(v, at + 1, high);
}
void run(V &v) { quick(v, 0, v.size()); }
} // namespace lomuto_starts_late

namespace mergesort_reads_end { // sorts: fixed
void sort(V &v, V &t, int low, int high) {
  if (high - low < 2) return;
  int mid = (low + high) / 2;
  sort(v, t, low, mid);
  sort(v, t, mid, high);
  int i = low, j = mid;
  for (int k = low; k < high; ++k)
    t[k] = j > high || (i < mid && v[i] <= v[j]) ? v[i++] : v[j++];
  for (int k = low; k < high; ++k) v[k] = t[k];
}
void run(V &v) { V t(v.size()); sort(v, t, 0, v.size()); }
} // namespace mergesort_reads_end

namespace split_given_size { // splits: fixed
int split(V &v, int key, int low, int high) {
  if (low > high) return low;
  if (v[low] < key) return split(v, key, low + 1, high);
  std::swap(v[low], v[high]);
  return split(v, key, low, high - 1);
}
int run(V &v, int key) { return split(v, key, 0, (int)v.size()); }
} // namespace split_given_size

namespace merge_reads_end { // merges: fixed
void merge(const V &a, const V &b, V &out, int i, int m, int j, int n) {
  if (i >= m && j >= n) return;
  if (j >= n || (i <= m && a[i] <= b[j])) {
    out[i + j] = a[i];
    merge(a, b, out, i + 1, m, j, n);
  } else {
    out[i + j] = b[j];
    merge(a, b, out, i, m, j + 1, n);
  }
}
V run(const V &a, const V &b) {
  V out(a.size() + b.size());
  merge(a, b, out, 0, a.size(), 0, b.size());
  return out;
}
} // namespace merge_reads_end

namespace mirror_misses_minus_one { // reverses: fixed
void flip(V &v, int i, int n) {
  if (i >= n / 2) return;
  std::swap(v[i], v[n - i]);
  flip(v, i + 1, n);
}
void run(V &v) { flip(v, 0, v.size()); }
} // namespace mirror_misses_minus_one

namespace binary_given_size { // finds: fixed
int find(const V &v, int key, int low, int high) {
  if (low > high) return -1;
  int mid = (low + high) / 2;
  if (v[mid] == key) return mid;
  return v[mid] < key ? find(v, key, mid + 1, high) : find(v, key, low, mid - 1);
}
int run(const V &v, int key) { return find(v, key, 0, (int)v.size()); }
} // namespace binary_given_size

namespace lower_takes_end { // lowerBound: fixed
int run(const V &v, int key) {
  int low = 0, high = v.size();
  while (low <= high) {
    int mid = (low + high) / 2;
    if (v[mid] < key) low = mid + 1; else high = mid;
  }
  return low;
}
} // namespace lower_takes_end

namespace first_tests_late { // findsFirst: fixed
int run(const V &v, int key) {
  int low = 0, high = v.size(), n = high;
  while (low < high) {
    int mid = (low + high) / 2;
    if (v[mid] < key) low = mid + 1; else high = mid;
  }
  if (v[low] == key && low < n) return low;
  return -1;
}
} // namespace first_tests_late

namespace first_has_no_guard { // findsFirst: left
int run(const V &v, int key) {
  int low = 0, high = v.size(), n = high;
  while (low < high) {
    int mid = (low + high) / 2;
    if (v[mid] < key) low = mid + 1; else high = mid;
  }
  if (v[low] == key) return low;
  return -1;
}
} // namespace first_has_no_guard

namespace last_rounds_down { // findsLast: fixed
int run(const V &v, int key) {
  if (v.empty()) return -1;
  int low = 0, high = v.size() - 1;
  while (low < high) {
    int mid = low + (high - low) / 2;
    if (v[mid] > key) high = mid - 1; else low = mid;
  }
  return v[low] == key ? low : -1;
}
} // namespace last_rounds_down

namespace linear_ends_cross { // scans: fixed
int scan(const V &v, int key, int low, int high) {
  if (low == high) return -1;
  if (v[low] == key) return low;
  if (v[high] == key) return high;
  return scan(v, key, low + 1, high - 1);
}
int run(const V &v, int key) { return scan(v, key, 0, (int)v.size() - 1); }
} // namespace linear_ends_cross

namespace maximum_keeps_middle { // largest: fixed
int most(const V &v, int low, int high) {
  if (low == high) return v[low];
  int mid = (low + high) / 2;
  return std::max(most(v, low, mid), most(v, mid, high));
}
int run(const V &v) { return v.empty() ? 0 : most(v, 0, v.size() - 1); }
} // namespace maximum_keeps_middle

// One less in the call would stop the fault, and leave the last element unsorted.
namespace comparator_swaps_past_end { // sortsDown: fixed
template <class T, class Less> void select(std::vector<T> &v, int n, Less less) {
  if (n <= 1) return;
  int best = 0;
  for (int i = 1; i < n; ++i)
    if (less(v[best], v[i])) best = i;
  std::swap(v[best], v[n]);
  select(v, n - 1, less);
}
void run(V &v) { select(v, v.size(), [](int x, int y) { return x > y; }); }
} // namespace comparator_swaps_past_end

// The one array would be sorted by a wrong repair too, so trials give it other elements.
namespace fixed_array { // passes: fixed
void select(int *a, int n) {
  if (n <= 1) return;
  int best = 0;
  for (int i = 1; i < n; ++i)
    if (a[i] > a[best]) best = i;
  std::swap(a[best], a[n]);
  select(a, n - 1);
}
bool run() {
  int a[] = {5, 4, 3, 2, 1, 0};
  select(a, 6);
  return a[0] == 0 && a[1] == 1 && a[2] == 2 && a[3] == 3 && a[4] == 4 && a[5] == 5;
}
} // namespace fixed_array

// The tests cannot change places, since the second needs the decrement.
namespace guard_with_effect { // sorts: left
void insert(V &v, int n) {
  if (n <= 1) return;
  insert(v, n - 1);
  int held = v[n - 1], j = n - 1;
  while (v[--j] > held && j >= 0) v[j + 1] = v[j];
  v[j + 1] = held;
}
void run(V &v) { insert(v, v.size()); }
} // namespace guard_with_effect

// With `high - 1` nothing fails, and nothing is compared either.
namespace lomuto_cuts_nothing { // sorts: fixed
int cut(V &v, int low, int high) {
  int at = low;
  for (int i = low + 1; i < high; ++i)
    if (v[i] < v[low]) std::swap(v[++at], v[i]);
  std::swap(v[low], v[at]);
  return at;
}
void quick(V &v, int low, int high) {
  if (high - low < 2) return;
  int at = cut(v, high, high);
  quick(v, low, at);
  quick(v, at + 1, high);
}
void run(V &v) { quick(v, 0, v.size()); }
} // namespace lomuto_cuts_nothing

// With `>=`, a vector of one element would not be searched.
namespace linear_stops_early { // scans: fixed
int scan(const V &v, int key, int low, int high) {
  if (low == high) return -1;
  if (v[low] == key) return low;
  if (v[high] == key) return high;
  return scan(v, key, low + 1, high);
}
int run(const V &v, int key) { return scan(v, key, 0, (int)v.size() - 1); }
} // namespace linear_stops_early
