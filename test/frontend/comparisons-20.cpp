// `<=>`, projections and the algorithms of `std::ranges`.
// RUN: %values -std=c++20
// RUN: %values -std=c++20 -stdlib=libc++
#include "cases.h"
#include <algorithm>
#include <functional>
#include <iterator>
#include <string>
#include <vector>
using namespace std;

// A digit for each of the six relations.
#define ALL(a, b) (100000 * (a == b) + 10000 * (a != b) + 1000 * (a < b) + 100 * (a <= b) + 10 * (a > b) + (a >= b))
enum { Less = 11100, Equal = 100101, Greater = 10011 };

struct Item {
  int key, tag;
  int negated() const { return -key; }
};
struct Version {
  int major;
  string name;
  auto operator<=>(const Version &) const = default;
};
struct Backward {
  int n;
  bool operator==(const Backward &other) const { return n == other.n; }
  strong_ordering operator<=>(const Backward &other) const { return other.n <=> n; }
};
RUNS(three_way, 11) { vector<int> a{1}, b{2}; return (a <=> b < 0) * 10 + (b <=> a == strong_ordering::greater); }
RUNS(defaulted, Less) { vector<Version> a{{1, "a"}}, b{{1, "b"}}; return ALL(a, b); }
RUNS(own_order, Greater) { pair<int, Backward> a(0, {1}), b(0, {2}); return ALL(a, b); }
RUNS(projected_on_field, 9) { vector<Item> v{{1, 9}, {2, 3}}; ranges::sort(v, {}, &Item::tag); return v[1].tag; }
RUNS(projected_by_method, 2) { vector<Item> v{{1, 9}, {2, 3}}; return ranges::min_element(v, {}, &Item::negated)->key; }
RUNS(projected_bound, 1) { Item v[] = {{0, 8}, {0, 5}}; return ranges::lower_bound(v, 5, ranges::greater(), [](const Item &a) { return a.tag; }) - v; }
RUNS(rotated_range, 2) { vector<int> v{1, 2, 3}; ranges::rotate(v, v.begin() + 1); return v[0]; }
RUNS(compared_ranges, 1) { vector<int> a{1}, b{2}; return ranges::equal(a, b) + ranges::lexicographical_compare(a, b); }
RUNS(same, 4) { int n = 4; return invoke(identity(), n) * (identity()(n) == 4); }
RUNS(moved_up, 12) { int a[] = {1, 2, 3}; ranges::move_backward(a + 0, a + 2, a + 3); return a[1] * 10 + a[2]; }
RUNS(moved_rows, 230) { vector<int> g[] = {{1}, {1, 2}, {1, 2, 3}}; std::move(g + 1, g + 3, g); return g[0].size() * 100 + g[1].size() * 10 + g[2].size(); }
RUNS(moved_out, 23) { vector<int> v{1, 2, 3}, w; auto at = v.begin() + 1; w.assign(make_move_iterator(at), make_move_iterator(ranges::next(at, v.end()))); return ranges::iter_move(at) * 10 + w[1]; }
PROVED(stepped, 1) { vector<int> v(3); return ranges::prev(ranges::next(v.begin(), 2)) - v.begin(); }
