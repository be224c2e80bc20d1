// How the library compares objects, and the algorithms that do so.
// RUN: %values -std=c++17
// RUN: %values -std=c++20
// RUN: %values -std=c++20 -stdlib=libc++
#include "cases.h"
#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>
using namespace std;

// A digit for each of the six relations.
#define ALL(a, b) (100000 * (a == b) + 10000 * (a != b) + 1000 * (a < b) + 100 * (a <= b) + 10 * (a > b) + (a >= b))
enum { Less = 11100, Equal = 100101, Greater = 10011 };

struct Item {
  int key, tag;
  bool operator<(const Item &other) const { return key < other.key; }
  friend bool operator==(const Item &a, const Item &b) { return a.key == b.key; }
};
static bool operator>(const Item &a, const Item &b) { return a.tag > b.tag; }
static bool byTag(const Item &a, const Item &b) { return a.tag < b.tag; }

RUNS(vectors, Less) { vector<int> a{1, 2, 9}, b{1, 3}; return ALL(a, b); }
RUNS(prefix, Greater) { vector<int> a{1, 2}, b{1}; return ALL(a, b); }
RUNS(arrays, Equal) { array<unsigned, 2> a{1, 2}, b{1, 2}; return ALL(a, b); }
RUNS(rows, Less) { vector<vector<int>> a{{1}, {2}}, b{{1}, {2, 0}}; return ALL(a, b); }
RUNS(words, Greater) { vector<string> a(1, "b"), b(1, "ab"); return ALL(a, b); }
RUNS(views, Less) { string_view a = "ab"; string b = "b"; return ALL(a, b); }
RUNS(pairs, Less) { pair<string, double> a("x", 1), b("x", 1.5); return ALL(a, b); }
RUNS(tied, Greater) { string s = "x"; int i = 2, j = 1; return ALL(tie(s, i), tie(s, j)); }
RUNS(mixed_signs, Greater) { tuple<int> a(-1); tuple<unsigned> b(1); return ALL(a, b); }
RUNS(optionals, Less) { optional<int> a, b = -1; return ALL(a, b); }
RUNS(optional_and_value, Greater) { optional<int> a = 3; return ALL(a, 2); }
RUNS(optional_and_nothing, Equal) { optional<int> a; return ALL(a, nullopt); }
RUNS(own_operators, Equal) { vector<Item> a{{1, 5}}, b{{1, 6}}; return ALL(a, b); }
// Since C++20, a NaN leaves its container in no order.
RUNS(unordered, __cplusplus > 201703L ? 10000 : 10101) { vector<double> a{NAN}, b{1}; return ALL(a, b); }
RUNS(functors, 11) { Item a{1, 9}, b{2, 0}; return less<Item>()(a, b) * 10 + greater<>()(a, b); }
RUNS(picked_object, 56) { Item a{1, 5}, b{1, 6}; return min(a, b).tag * 10 + max(a, b, byTag).tag; }

RUNS(precedes, 10) { int a[] = {1, 2}, b[] = {1, 2, 0}; return lexicographical_compare(a, a + 2, b, b + 3) * 10 + lexicographical_compare(b, b + 3, a, a + 2); }
RUNS(equal_ranges, 10) { vector<Item> a{{1, 1}}, b{{1, 2}, {2, 2}}; return equal(a.begin(), a.end(), b.begin()) * 10 + equal(a.begin(), a.end(), b.begin(), b.end()); }
RUNS(sorted_objects, 23) { vector<Item> v{{2, 1}, {1, 2}, {1, 3}}; stable_sort(v.begin(), v.end()); return v[0].tag * 10 + v[1].tag; }
RUNS(sorted_pairs, 2) { vector<pair<int, int>> v{{1, 1}, {1, 2}}; sort(v.begin(), v.end(), greater<>()); return v[0].second; }
RUNS(sorted_words, 2) { vector<string> v{"b", "ab"}; sort(v.begin(), v.end()); return v[0].size(); }
RUNS(bounds, 13) { Item v[] = {{1}, {2}, {2}, {3}}, x{2}; return (lower_bound(v, v + 4, x) - v) * 10 + (upper_bound(v, v + 4, x) - v); }
RUNS(bound_by_key, 2) { Item v[] = {{1}, {2}, {4}}; return lower_bound(v, v + 3, 3, [](const Item &a, int key) { return a.key < key; }) - v; }
RUNS(bound_downward, 2) { int v[] = {5, 3, 1}; return upper_bound(v, v + 3, 3, greater<int>()) - v; }
RUNS(both_bounds, 21) { int v[] = {1, 2, 2}; auto [low, high] = equal_range(v, v + 3, 2); return (high - low) * 10 + binary_search(v, v + 3, 1) + binary_search(v, v + 3, 0); }
RUNS(cut, 1) { int v[] = {1, 2, 4}; return partition_point(v, v + 3, [](int x) { return x % 2; }) - v; }
RUNS(found_word, 12) { vector<string> v{"a", "b", "b"}; return (find(v.begin(), v.end(), "b") - v.begin()) * 10 + count(v.begin(), v.end(), v[2]); }
RUNS(least_object, 7) { Item v[] = {{3, 1}, {2, 7}, {2, 8}}; return min_element(v, v + 3)->tag; }
RUNS(neighbours, 13) { int v[] = {1, 2, 2, 0}; return (adjacent_find(v, v + 4) - v) * 10 + (is_sorted_until(v, v + 4) - v); }
SOUND(comparison_with_effects, 1) { int calls = 0; int v[] = {1}; lower_bound(v, v + 1, 1, [&](int a, int b) { ++calls; return a < b; }); return calls; }

PROVED(invoked, 7) { int n = 3; invoke([](int &x, int y) { x += y; }, n, 4); return n; }
RUNS(invoked_functor, 1) { Item a{1}, b{2}; return invoke(less<>(), a, b); }
RUNS(invoked_member, 6) { Item a{1, 6}; return invoke(&Item::tag, a); }
