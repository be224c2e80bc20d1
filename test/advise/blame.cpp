// One cause gives one warning, at the place that is at fault and in its words.
// RUN: not %vintv %s -- -std=c++20 | grep -v '^ ' | FileCheck %s --implicit-check-not=warning:
#include <cstddef>
#include <utility>
#include <vector>

using Vec = std::vector<int>;

namespace half_open_to_closed {
int sum(const Vec &v, int low, int high) {
  return low > high ? 0 : v[low] * v[high] + sum(v, low + 1, high);
}
int total(const Vec &marks) {
  // CHECK: :[[@LINE+3]]:10: warning: this call passes a half-open interval, but 'sum' takes a closed one: 'marks.size()' is one past the last index of 'marks'
  // CHECK: note: 'sum' is a VINTV2 that needs high < v.size()
  // CHECK: note: when 'marks' is empty, the initial interval is [0..0]
  return sum(marks, 0, marks.size());
}
} // namespace half_open_to_closed

namespace closed_to_half_open {
int sum(const Vec &v, int begin, int end) {
  return begin == end ? 0 : v[begin] + sum(v, begin + 1, end);
}
int total(const Vec &v) {
  // CHECK: :[[@LINE+1]]:10: warning: this call passes a closed interval, but 'sum' takes a half-open one
  return sum(v, 0, (int)v.size() - 1);
}
} // namespace closed_to_half_open

namespace wrap_around {
int sum(const Vec &v, std::size_t low, std::size_t high) {
  return low > high ? 0 : v[low] + sum(v, low + 1, high);
}
int total(const Vec &v) {
  // CHECK: :[[@LINE+1]]:10: warning: 'v.size() - 1' wraps around to 18446744073709551615 when 'v' is empty
  return sum(v, 0, v.size() - 1);
}
} // namespace wrap_around

namespace needs_an_element {
int last(const Vec &v, int low, int high) {
  return low == high ? v[low] : last(v, low + 1, high) + v[low];
}
int total(const Vec &v) {
  // CHECK: :[[@LINE+1]]:10: warning: this call passes an empty interval when 'v' is empty, but 'last' needs at least one element
  return last(v, 0, (int)v.size() - 1);
}
} // namespace needs_an_element

namespace wrong_step {
int sum(const Vec &v, int low, int high) {
  if (low > high)
    return 0;
  int top = v[high];
  // CHECK: :[[@LINE+1]]:16: warning: this call leaves its own interval: it goes from [0..0] to [0..1]
  return top + sum(v, low, high + 1);
}
int total(const Vec &v) { return sum(v, 0, (int)v.size() - 1); }
} // namespace wrong_step

namespace crossing_ends {
void flip(Vec &v, int low, int high) {
  if (low == high)
    return;
  std::swap(v[low], v[high]);
  // CHECK: :[[@LINE+1]]:3: warning: this call goes from [0..1] to the empty interval [1..0], which no base case stops
  flip(v, low + 1, high - 1);
}
void reverse(Vec &v) {
  if (!v.empty())
    flip(v, 0, v.size() - 1);
}
} // namespace crossing_ends

namespace helper_argument {
void exchange(Vec &v, int i, int j) { std::swap(v[i], v[j]); }
void rotate(Vec &v, int low, int high) {
  if (low > high)
    return;
  // CHECK: :[[@LINE+1]]:3: warning: this call passes 'low + 1', which lets 'exchange' index past the end of 'v'
  exchange(v, low, low + 1);
  rotate(v, low + 1, high);
}
void rotateAll(Vec &v) { rotate(v, 0, (int)v.size() - 1); }
} // namespace helper_argument

namespace shrinking {
int drain(Vec &v, int low, int high) {
  if (low > high)
    return 0;
  // CHECK: :[[@LINE+2]]:15: warning: 'v' has shrunk since the interval was set
  // CHECK: :[[@LINE+2]]:{{[0-9]+}}: note: 'v' shrinks here
  int first = v[low];
  v.pop_back();
  return first + drain(v, low + 1, high);
}
int drainAll(Vec &v) { return drain(v, 0, (int)v.size() - 1); }
} // namespace shrinking

namespace two_wrong_calls {
int sum(const Vec &v, int low, int high) { return low > high ? 0 : v[low] + sum(v, low + 1, high); }
// CHECK: :[[@LINE+1]]:36: warning: this call counts from 1, but 'v' is indexed from 0
int fromOne(const Vec &v) { return sum(v, 1, v.size()); }
// CHECK: :[[@LINE+1]]:36: warning: '-1' makes the interval start at -1
int tooSoon(const Vec &v) { return sum(v, -1, (int)v.size() - 1); }
} // namespace two_wrong_calls

namespace long_chain {
int sum(const int *a, int low, int high) { return low > high ? 0 : a[low] + sum(a, low + 1, high); }
int total() {
  int a[100] = {};
  // CHECK: :[[@LINE+2]]:10: warning:
  // CHECK: note: the calls are sum(a, 0, 100) -> {{.*}} -> (95 more) -> {{.*}} -> sum(a, 100, 100){{$}}
  return sum(a, 0, 100);
}
} // namespace long_chain

namespace two_instantiations {
template <class T> T sum(const std::vector<T> &v, int low, int high) {
  // CHECK: :[[@LINE+1]]:27: warning: 'v[high + 1]' is past the end of 'v'
  return low > high ? 0 : v[high + 1] + sum(v, low, high - 1);
}
int whole(const Vec &v) { return sum(v, 0, (int)v.size() - 1); }
double real(const std::vector<double> &v) { return sum(v, 0, (int)v.size() - 1); }
} // namespace two_instantiations

namespace helper_that_copies_its_index {
int at(const Vec &v, int index) {
  int wanted = index;
  return v[wanted];
}
int find(const Vec &v, int key) {
  int low = 0, high = (int)v.size() - 1;
  while (low <= high) {
    int mid = (low + high) / 2;
    // CHECK: :[[@LINE+1]]:9: warning: this call passes 'mid + 1', which lets 'at' index past the end of 'v'
    if (at(v, mid + 1) < key)
      low = mid + 1;
    else
      high = mid - 1;
  }
  return low;
}
} // namespace helper_that_copies_its_index
