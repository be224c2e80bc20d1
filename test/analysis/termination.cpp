// The termination verdict.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include <utility>
#include <vector>
using V = std::vector<int>;
int unseen(int);

namespace structural {
int sum(const V &v, int low, int high) { //: ends proved
  return low > high ? 0 : v[high] + sum(v, low, high - 1);
}
}

namespace stops_only_at_equality {
int sum(const V &v, int low, int high) { //: ends conditional
  return low == high ? 0 : v[low] + sum(v, low + 1, high);
}
}

namespace equality_is_reached {
static int sum(const V &v, int low, int high) { //: ends proved
  return low == high ? 0 : v[low] + sum(v, low + 1, high);
}
int all(const V &v) { return sum(v, 0, v.size()); }
}

namespace generative {
static int partition(V &v, int low, int high) {
  int store = low;
  for (int i = low; i < high; ++i)
    if (v[i] < v[high]) std::swap(v[i], v[store++]);
  std::swap(v[store], v[high]);
  return store;
}
static void sort(V &v, int low, int high) { //: ends proved
  if (low >= high) return;
  int cut = partition(v, low, high);
  sort(v, low, cut - 1);
  sort(v, cut + 1, high);
}
void all(V &v) { sort(v, 0, static_cast<int>(v.size()) - 1); }
}

namespace halving_loop {
int find(const V &v, int key) { //: ends proved
  int low = 0, high = v.size();
  while (low < high) {
    int mid = low + (high - low) / 2;
    if (v[mid] < key) low = mid + 1; else high = mid;
  }
  return low;
}
}

namespace stuck_loop {
int find(const V &v, int key) { //: ends violated
  int low = 0, high = v.size();
  while (low < high) {
    int mid = low + (high - low) / 2;
    if (v[mid] < key) low = mid; else high = mid;
  }
  return low;
}
}

namespace stuck_recursion {
static int sum(const V &v, int low, int high) { //: ends violated
  if (low >= high) return 0;
  int mid = (low + high) / 2;
  return v[mid] + sum(v, low, mid) + sum(v, mid, high);
}
int all(const V &v) { return sum(v, 0, v.size()); }
}

namespace an_unseen_step {
static int sum(const V &v, int low, int high) { //: ends unknown
  if (low >= high) return 0;
  int step = unseen(low);
  return v[low] + (step < 0 ? sum(v, low + 1, high) : sum(v, low + step, high));
}
int all() { V v(9); return sum(v, 0, 9); }
}

namespace a_loop_in_the_recursion {
static int sum(const V &v, int low, int high) { //: ends unknown
  if (low >= high) return 0;
  while (unseen(low)) {}
  return v[low] + sum(v, low + 1, high);
}
int all() { V v(9); return sum(v, 0, 9); }
}

namespace links_that_the_caller_has_made {
int roots(const int *parent, int low, int high) { //: ends unknown
  if (low > high) return 0;
  int x = low;
  while (parent[x] != x) x = parent[x];
  return x + roots(parent, low + 1, high);
}
}

namespace a_stride {
int sum(const V &v, int low, int high, int stride) { //: ends conditional
  int total = 0;
  for (int i = low; i < high; i += stride) total += v[i];
  return total;
}
}

namespace a_gallop_from_a_given_start {
int reach(const V &v, int at, int key) { //: ends conditional
  while (at < (int)v.size() && v[at] < key) at *= 2;
  return at;
}
}

namespace a_midpoint_that_may_wrap {
struct Block { unsigned count; };
unsigned find(const Block &block) { //: ends conditional
  unsigned low = 0, high = block.count - 1;
  while (low < high) {
    unsigned mid = (low + high + 1) / 2;
    if (unseen(mid)) low = mid; else high = mid - 1;
  }
  return low;
}
}

namespace a_ring {
int sum(const int (&slots)[16], unsigned head, unsigned tail) { //: ends conditional; needs head <= 15, tail <= 15
  int total = 0;
  for (; head != tail; head = (head + 1) % 16) total += slots[head];
  return total;
}
}

namespace a_ring_that_may_step_over_its_tail {
int sum(const int (&slots)[16], unsigned head, unsigned tail) { //: ends unproved
  int total = 0;
  if (head > 15 || tail != head + 1) return 0;
  for (; head != tail; head = (head + 2) % 16) total += slots[head];
  return total;
}
}

namespace a_leaf_size {
int leaves(int low, int high, int leaf) { //: ends conditional; needs leaf >= 1
  if (high - low <= leaf) return 1;
  int mid = low + (high - low) / 2;
  return leaves(low, mid, leaf) + leaves(mid, high, leaf);
}
}

namespace a_count_whose_double_may_wrap {
unsigned find(unsigned count) { //: ends conditional
  unsigned low = 0, high = count;
  while (low < high) {
    unsigned mid = (low + high) / 2;
    if (unseen(mid)) low = mid + 1; else high = mid;
  }
  return low;
}
}

namespace a_leaf_size_beside_a_container {
int sum(const V &v, int low, int high, int leaf) { //: ends conditional
  if (high - low <= leaf) return low < high ? v[low] : 0;
  int mid = low + (high - low) / 2;
  return sum(v, low, mid, leaf) + sum(v, mid, high, leaf);
}
}
