// Longer algorithms, as they are usually written.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include "sum.h"
#include <algorithm>
#include <cstring>
#include <iostream>
#include <string>
using std::swap;

namespace dual_pivot {
void sort(Vec &a, int low, int high) {
  if (low >= high) return;
  if (a[low] > a[high]) swap(a[low], a[high]); //: proved
  int j = low + 1, g = high - 1, k = low + 1, p = a[low], q = a[high];
  while (k <= g) {
    if (a[k] < p) swap(a[k], a[j++]); //: proved
    else if (a[k] >= q) {
      while (a[g] > q && k < g) g--; //: proved
      swap(a[k], a[g--]); //: proved
      if (a[k] < p) swap(a[k], a[j++]); //: proved
    }
    k++;
  }
  swap(a[low], a[--j]); //: proved; interval proved
  swap(a[high], a[++g]); //: proved; interval proved
  sort(a, low, j - 1);
  sort(a, j + 1, g - 1);
  sort(a, g + 1, high);
}
void run(Vec &v) { sort(v, 0, LAST(v)); }
}
namespace three_way_merge {
void merge(const Vec &a, int low, int m1, int m2, int high, Vec &out) {
  int i = low, j = m1, k = m2, l = low;
  while (i < m1 && j < m2 && k < high)
    out[l++] = a[i] < a[j] ? (a[i] < a[k] ? a[i++] : a[k++]) : (a[j] < a[k] ? a[j++] : a[k++]); //: proved
  while (i < m1 && j < m2) out[l++] = a[i] < a[j] ? a[i++] : a[j++]; //: proved
  while (j < m2 && k < high) out[l++] = a[j] < a[k] ? a[j++] : a[k++]; //: proved
  while (i < m1 && k < high) out[l++] = a[i] < a[k] ? a[i++] : a[k++]; //: proved
  while (i < m1) out[l++] = a[i++]; //: proved
  while (j < m2) out[l++] = a[j++]; //: proved
  while (k < high) out[l++] = a[k++]; //: proved; interval proved
}
void sort(Vec &a, int low, int high, Vec &out) {
  if (high - low < 2) return;
  int m1 = low + (high - low) / 3, m2 = low + 2 * ((high - low) / 3) + 1;
  sort(out, low, m1, a);
  sort(out, m1, m2, a);
  sort(out, m2, high, a);
  merge(out, low, m1, m2, high, a);
}
void run(Vec &v) { Vec copy = v; sort(v, 0, v.size(), copy); }
}
namespace introsort {
void insertion(Vec &a, int low, int high) {
  for (int i = low + 1; i <= high; ++i) {
    int key = a[i], j = i - 1; //: proved
    while (j >= low && a[j] > key) { a[j + 1] = a[j]; --j; } //: proved; interval proved
    a[j + 1] = key; //: proved
  }
}
void sift(Vec &a, int base, int root, int count) {
  for (int child; (child = 2 * root + 1) < count; root = child) {
    if (child + 1 < count && a[base + child] < a[base + child + 1]) ++child; //: proved
    if (a[base + root] >= a[base + child]) return; //: proved; interval proved
    swap(a[base + root], a[base + child]);
  }
}
void heap(Vec &a, int low, int high) {
  int n = high - low + 1;
  for (int i = n / 2 - 1; i >= 0; --i) sift(a, low, i, n);
  for (int i = n - 1; i > 0; --i) { swap(a[low], a[low + i]); sift(a, low, 0, i); } //: proved
}
int median(const Vec &a, int i, int j, int k) {
  return a[i] < a[j] ? (a[j] < a[k] ? j : a[i] < a[k] ? k : i) : (a[i] < a[k] ? i : a[j] < a[k] ? k : j); //: proved
}
void sort(Vec &a, int low, int high, int depth) { //: is split closed
  if (high - low < 16) return insertion(a, low, high);
  if (depth == 0) return heap(a, low, high);
  swap(a[median(a, low, low + (high - low) / 2, high)], a[high]); //: proved
  int wall = low;
  for (int i = low; i < high; ++i) if (a[i] < a[high]) swap(a[i], a[wall++]); //: proved
  swap(a[wall], a[high]);
  sort(a, low, wall - 1, depth - 1);
  sort(a, wall + 1, high, depth - 1);
}
void run(Vec &v) { sort(v, 0, LAST(v), 32); }
}
namespace binary_insertion {
int place(const Vec &a, int key, int low, int high) {
  if (high <= low) return key > a[low] ? low + 1 : low; //: proved
  int mid = (low + high) / 2;
  if (key == a[mid]) return mid + 1; //: proved
  return key > a[mid] ? place(a, key, mid + 1, high) : place(a, key, low, mid - 1);
}
void run(Vec &a) {
  for (int i = 1; i < static_cast<int>(a.size()); ++i) {
    int key = a[i], at = place(a, key, 0, i - 1);
    for (int j = i; j > at; --j) a[j] = a[j - 1];
    a[at] = key;
  }
}
}
namespace galloping {
int find(const Vec &a, int low, int high, int key) {
  if (low > high) return -1;
  int mid = low + (high - low) / 2;
  return a[mid] == key ? mid : a[mid] > key ? find(a, low, mid - 1, key) : find(a, mid + 1, high, key); //: proved
}
int run(const Vec &a, int key) {
  int n = a.size(), i = 1;
  while (i < n && a[i] <= key) i *= 2;
  return find(a, i / 2, std::min(i, n - 1), key);
}
}
namespace rotated_pivot {
int pivot(const Vec &a, int low, int high) {
  if (high < low) return -1;
  if (high == low) return low;
  int mid = (low + high) / 2;
  if (mid < high && a[mid] > a[mid + 1]) return mid; //: proved
  if (mid > low && a[mid] < a[mid - 1]) return mid - 1; //: proved
  return a[low] >= a[mid] ? pivot(a, low, mid - 1) : pivot(a, mid + 1, high);
}
SUM //: proved
int run(const Vec &a) {
  int p = pivot(a, 0, LAST(a));
  return p == -1 ? sum(a, 0, LAST(a)) : sum(a, 0, p - 1) + sum(a, p + 1, LAST(a));
}
}
namespace pairs_of_an_even_length {
int products(const Vec &v, int begin, int end) {
  return begin == end ? 0 : v[begin] * v[begin + 1] + products(v, begin + 2, end); //: proved
}
int run(const Vec &v) { return v.size() % 2 != 0 ? 0 : products(v, 0, v.size()); }
}
namespace pairs_of_any_length {
int products(const Vec &v, int begin, int end) {
  return begin == end ? 0 : v[begin] * v[begin + 1] + products(v, begin + 2, end); //: violated
}
int run(const Vec &v) { return products(v, 0, v.size()); }
}
namespace pass_after_pass {
void bubble(Vec &a, int i, int n) {
  if (n <= 1) return;
  if (i == n - 1) return bubble(a, 0, n - 1);
  if (a[i] > a[i + 1]) swap(a[i], a[i + 1]); //: proved
  bubble(a, i + 1, n);
}
void run(Vec &v) { bubble(v, 0, v.size()); }
}
namespace length_is_measured_twice {
char least(const char *s, int i, int j) { return i == j ? s[i] : std::min(s[i], least(s, i + 1, j)); } //: proved
char run(const char *s) { return std::strlen(s) == 0 ? 0 : least(s, 0, std::strlen(s) - 1); }
}
namespace length_changes_in_between {
char least(const char *s, int i, int j) { return i == j ? s[i] : std::min(s[i], least(s, i + 1, j)); } //: unproved
char run(char *s) { if (std::strlen(s) == 0) return 0; s[0] = 0; return least(s, 0, std::strlen(s) - 1); }
}
namespace in_place_merge {
void sort(Vec &a, int low, int high) {
  if (low >= high) return;
  int mid = low + (high - low) / 2;
  sort(a, low, mid);
  sort(a, mid + 1, high);
  for (int start = low, second = mid + 1; start <= mid && second <= high; ++start)
    if (a[start] > a[second]) { //: proved
      int held = a[second];
      for (int at = second; at != start; --at) a[at] = a[at - 1]; //: proved; interval proved
      a[start] = held;
      ++mid, ++second;
    }
}
void run(Vec &v) { sort(v, 0, LAST(v)); }
}
namespace shrinking_gap {
void sort(Vec &a, int low, int high) {
  if (low >= high) return;
  sort(a, low, (low + high) / 2);
  sort(a, (low + high) / 2 + 1, high);
  for (int gap = (high - low + 2) / 2; gap > 0; gap = gap <= 1 ? 0 : (gap + 1) / 2)
    for (int i = low; i + gap <= high; ++i)
      if (a[i] > a[i + gap]) swap(a[i], a[i + gap]); //: proved; interval proved
}
void run(Vec &v) { sort(v, 0, LAST(v)); }
}
namespace median_of_medians {
void order(Vec &a, int low, int high) {
  for (int i = low + 1; i <= high; ++i)
    for (int j = i; j > low && a[j] < a[j - 1]; --j) swap(a[j], a[j - 1]); //: proved
}
int select(Vec &a, int low, int high, int k) {
  if (high - low < 5) { order(a, low, high); return k; }
  int last = low;
  for (int i = low; i <= high; i += 5) {
    int end = std::min(i + 4, high);
    order(a, i, end);
    swap(a[(i + end) / 2], a[last++]); //: proved
  }
  swap(a[select(a, low, last - 1, (low + last - 1) / 2)], a[high]); //: proved
  int wall = low;
  for (int i = low; i < high; ++i) if (a[i] < a[high]) swap(a[i], a[wall++]); //: proved
  swap(a[wall], a[high]);
  return k == wall ? k : k < wall ? select(a, low, wall - 1, k) : select(a, wall + 1, high, k);
}
int run(Vec v) { return v.empty() ? 0 : select(v, 0, LAST(v), LAST(v) / 2); }
}
namespace two_sorted_arrays {
int kth(const Vec &a, int i, int m, const Vec &b, int j, int n, int k) {
  if (i == m) return b[j + k]; //: proved
  if (j == n) return a[i + k]; //: proved
  if (k == 0) return std::min(a[i], b[j]); //: proved
  return a[i] < b[j] ? kth(a, i + 1, m, b, j, n, k - 1) : kth(a, i, m, b, j + 1, n, k - 1);
}
int run(const Vec &a, const Vec &b, int k) {
  int m = a.size(), n = b.size();
  return k < 0 || k >= m + n ? -1 : kth(a, 0, m, b, 0, n, k);
}
}
namespace traversals {
int depth(const Vec &pre, int p, const Vec &in, int low, int high) {
  if (low > high) return 0;
  int root = low;
  while (root < high && in[root] != pre[p]) ++root; //: proved
  return 1 + std::max(depth(pre, p + 1, in, low, root - 1), depth(pre, p + 1 + root - low, in, root + 1, high));
}
int run(const Vec &pre, const Vec &in) { return pre.size() == in.size() ? depth(pre, 0, in, 0, LAST(in)) : 0; }
}
namespace contest_style {
int n;
Vec a, spare;
long long inversions(int l, int r) {
  if (r - l <= 1) return 0;
  int m = (l + r) >> 1, i = l, j = m, k = 0;
  long long all = inversions(l, m) + inversions(m, r);
  while (i < m || j < r)
    if (j == r || (i < m && a[i] <= a[j])) spare[k++] = a[i++]; //: proved
    else spare[k++] = a[j++], all += m - i; //: proved
  for (int t = 0; t < k; ++t) a[l + t] = spare[t]; //: proved
  return all;
}
void run() {
  while (std::cin >> n && n > 0) {
    a.resize(n);
    spare.assign(n, 0);
    for (int &x : a) std::cin >> x;
    std::cout << inversions(0, n) << '\n';
  }
}
}
namespace solution_class {
class Solution {
  std::vector<Vec> memo;
  Vec nums;
  int burst(int l, int r) {
    if (l + 1 >= r) return 0;
    if (memo[l][r] >= 0) return memo[l][r]; //: proved
    int best = 0;
    for (int k = l + 1; k < r; ++k) best = std::max(best, nums[l] * nums[k] * nums[r] + burst(l, k) + burst(k, r)); //: proved
    return memo[l][r] = best;
  }
public:
  int coins(Vec &given) {
    nums = given;
    nums.insert(nums.begin(), 1);
    nums.push_back(1);
    int n = nums.size();
    memo.assign(n, Vec(n, -1));
    return burst(0, n - 1);
  }
};
}
namespace memo_resized_in_a_fresh_object {
struct Solution {
  std::vector<Vec> memo;
  int longest(const std::string &s, int i, int j) {
    if (i > j) return 0;
    int &known = memo[i][j]; //: proved
    if (known < 0) known = s[i] == s[j] ? 2 + longest(s, i + 1, j - 1) : std::max(longest(s, i + 1, j), longest(s, i, j - 1));
    return known;
  }
};
int run(std::string s) { Solution one; one.memo.resize(s.size(), Vec(s.size(), -1)); return one.longest(s, 0, LAST(s)); }
}
