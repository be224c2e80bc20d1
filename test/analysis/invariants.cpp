// Algorithms whose proofs need more than a guard.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include "sum.h"
#include <algorithm>
#include <span>
#include <string>
#include <utility>

namespace pivot_by_reference {
void split(Vec &v, int low, int high, int &pivot) {
  pivot = low;
  for (int i = low + 1; i <= high; ++i)
    if (v[i] < v[low]) std::swap(v[++pivot], v[i]); //: proved; interval proved
}
void sort(Vec &v, int low, int high) { //: is split closed
  if (low >= high) return;
  int pivot;
  split(v, low, high, pivot);
  sort(v, low, pivot - 1);
  sort(v, pivot + 1, high);
}
void run(Vec &v) { sort(v, 0, LAST(v)); }
}
namespace pivots_in_a_pair {
std::pair<int, int> split(Vec &v, int low, int high) {
  int key = v[low], less = low, at = low, more = high; //: proved
  while (at <= more)
    if (v[at] < key) std::swap(v[less++], v[at++]); //: proved
    else if (v[at] > key) std::swap(v[at], v[more--]); //: proved
    else ++at;
  return {less, more};
}
void sort(Vec &v, int low, int high) {
  if (low >= high) return;
  auto [less, more] = split(v, low, high);
  sort(v, low, less - 1);
  sort(v, more + 1, high);
}
void run(Vec &v) { sort(v, 0, LAST(v)); }
}
namespace guarded_two_sided_partition {
void sort(Vec &v, int low, int high) {
  if (low >= high) return;
  int i = low, j = high, key = v[low];
  while (i < j) {
    while (i < j && v[j] >= key) --j; //: proved
    v[i] = v[j]; //: proved
    while (i < j && v[i] <= key) ++i; //: proved
    v[j] = v[i]; //: proved
  }
  v[i] = key; //: proved; interval proved
  sort(v, low, i - 1);
  sort(v, i + 1, high);
}
void run(Vec &v) { sort(v, 0, LAST(v)); }
}
namespace index_comes_back_from_the_recursion {
int best(const Vec &v, int low, int high) {
  if (low == high) return low;
  int mid = (low + high) / 2;
  int left = best(v, low, mid), right = best(v, mid + 1, high);
  return v[left] < v[right] ? right : left; //: proved
}
int run(const Vec &v) { return v.empty() ? -1 : best(v, 0, LAST(v)); }
}
namespace sorted_copy_comes_back {
Vec sorted(const Vec &v, int low, int high) {
  if (low == high) return Vec(1, v[low]); //: proved
  int mid = (low + high) / 2;
  Vec a = sorted(v, low, mid), b = sorted(v, mid + 1, high), out(high - low + 1);
  std::size_t i = 0, j = 0, k = 0;
  while (i < a.size() && j < b.size()) out[k++] = a[i] < b[j] ? a[i++] : b[j++]; //: proved
  while (i < a.size()) out[k++] = a[i++]; //: proved
  while (j < b.size()) out[k++] = b[j++]; //: proved
  return out;
}
Vec run(const Vec &v) { return v.empty() ? v : sorted(v, 0, LAST(v)); }
}
namespace buffers_take_turns {
void sort(Vec &from, Vec &to, int begin, int end) { //: is split half-open
  if (end - begin < 2) return;
  int mid = (begin + end) / 2;
  sort(to, from, begin, mid);
  sort(to, from, mid, end);
  for (int i = begin, j = mid, k = begin; k < end; ++k)
    to[k] = i < mid && (j >= end || from[i] <= from[j]) ? from[i++] : from[j++]; //: proved
}
void run(Vec &v) { Vec spare = v; sort(spare, v, 0, LAST(v) + 1); }
}
namespace halves_by_iterator {
template <class It> void order(It first, It last) { //: is split half-open
  if (last - first < 2) return;
  It pivot = first;
  for (It at = first + 1; at != last; ++at)
    if (*at < *first) std::swap(*++pivot, *at); //: proved; interval proved
  order(first, pivot);
  order(pivot + 1, last);
}
void run(Vec &v) { order(v.begin(), v.end()); }
}
namespace rest_of_a_span {
int sum(std::span<const int> s) { //: is VINTV2 count
  return s.empty() ? 0 : s[0] + sum(s.subspan(1)); //: proved
}
int run(const Vec &v) { return sum(v); }
}
namespace text_by_value {
bool same(std::string s, int i, int j) { //: is two-ended closed
  return i >= j || (s[i] == s[j] && same(s, i + 1, j - 1)); //: proved; interval proved
}
bool run(const std::string &s) { return same(s, 0, LAST(s)); }
}
namespace output_position_by_reference {
void gather(const Vec &v, Vec &out, int low, int high, int &next) {
  if (low > high) return;
  int mid = (low + high) / 2;
  out[next++] = v[mid]; //: proved
  gather(v, out, low, mid - 1, next);
  gather(v, out, mid + 1, high, next);
}
Vec run(const Vec &v) { Vec out(v.size()); int next = 0; gather(v, out, 0, LAST(v), next); return out; }
}
namespace bottom_up_passes {
void reverse(Vec &v, int low, int high) { //: is two-ended closed
  while (low < high) std::swap(v[low++], v[high--]); //: proved; interval proved
}
void run(Vec &v) {
  int n = v.size();
  for (int width = 1; width < n; width *= 2)
    for (int low = 0; low < n; low += width) reverse(v, low, std::min(low + width, n) - 1);
}
}
namespace sentinel_scan {
void sort(Vec &v, int low, int high) { //: is split closed
  if (low >= high) return;
  int key = v[(low + high) / 2], i = low, j = high;
  while (i <= j) {
    while (v[i] < key) ++i; //: unknown
    while (v[j] > key) --j; //: unknown
    if (i <= j) std::swap(v[i++], v[j--]);
  }
  sort(v, low, j);
  sort(v, i, high);
}
void run(Vec &v) { sort(v, 0, LAST(v)); }
}
namespace a_doubling_loop {
int walk(const Vec &v, int low, int high) {
  if (high - low < 2) return 0;
  long step = 1;
  while (step < high - low) step *= 2;
  int cut = low + step / 2;
  return v[cut] + walk(v, low, cut) + walk(v, cut, high); //: proved
}
int run(const Vec &v) { return walk(v, 0, v.size()); }
}

namespace struct_result_from_constant_ends {
struct Both { int least, most; };
Both extremes(const int *a, int low, int high) {
  if (low == high) return {a[low], a[low]}; //: proved
  int mid = (low + high) / 2;
  Both left = extremes(a, low, mid), right = extremes(a, mid + 1, high);
  return {std::min(left.least, right.least), std::max(left.most, right.most)};
}
int run() { int a[7] = {}; return extremes(a, 0, 6).most; }
}
namespace struct_result_from_a_loop {
struct Both { int least, most; };
Both extremes(const Vec &v, int low, int high) {
  if (low == high) return {v[low], v[low]}; //: proved
  int mid = (low + high) / 2;
  Both left = extremes(v, low, mid), right = extremes(v, mid + 1, high);
  return {std::min(left.least, right.least), std::max(left.most, right.most)};
}
int run(const Vec &v) {
  int all = 0;
  for (int i = 0; i + 3 <= int(v.size()); ++i) all += extremes(v, i, i + 2).most;
  return all;
}
}
