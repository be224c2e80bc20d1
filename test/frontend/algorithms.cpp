// RUN: %values -std=c++20
// RUN: %values -std=c++20 -stdlib=libc++
#include "cases.h"
#include <algorithm>
#include <array>
#include <cmath>
#include <compare>
#include <cstring>
#include <functional>
#include <iostream>
#include <iterator>
#include <map>
#include <memory>
#include <numeric>
#include <random>
#include <set>
#include <sstream>
#include <unordered_map>
#include <utility>
#include <vector>
using namespace std;

PROVED(picked, 4) { int a = 7, b = 2; return max(min(a, 4), clamp(b, 3, 9)); }
PROVED(picked_from_list, 1) { int a = 7; return min({a, 1, 3}); }
PROVED(middle, 34) { return midpoint(2, 5) * 10 + midpoint(5, 2); }
PROVED(exchanged, 21) { int a = 1, b = 2; swap(a, b); return exchange(a, 0) * 10 + b + a; }
PROVED(compared_exactly, 1) { int a = -1; return cmp_less(a, 1u); }
RUNS(sorted, 13) { vector<int> v{3, 1, 2}; sort(v.begin(), v.end()); return v[0] * 10 + v[2]; }
RUNS(sorted_down, 33) { vector<int> v{1, 3, 2}, w = v; sort(v.rbegin(), v.rend()); sort(w.begin(), w.end(), greater<>()); return v[0] * 10 + w[0]; }
RUNS(sorted_range, 31) { vector<int> v{3, 1, 2}; ranges::sort(v); ranges::reverse(v); return v[0] * 10 + ranges::count(v, 2); }
RUNS(sorted_by_lambda, 3) { vector<int> v{1, 3}; sort(v.begin(), v.end(), [](int a, int b) { return a > b; }); return v[0]; }
PROVED(size_survives_sorting, 2) { vector<int> v{1, 3}; ranges::sort(v, [](int a, int b) { return a > b; }); return v.size(); }
SOUND(comparison_counts, 1) { int n = 0; vector<int> v{1, 3}; sort(v.begin(), v.end(), [&](int a, int b) { n = 1; return a < b; }); return n; }
RUNS(filled, 57) { int a[3]; iota(a, a + 3, 5); fill_n(a + 1, 1, 7); return a[0] * 10 + a[1]; }
RUNS(filled_rows, 2) { vector<vector<int>> g(2); fill(g.begin(), g.end(), vector<int>(2)); return g[1].size(); }
RUNS(copied, 12) { int a[] = {1, 2, 3}; copy_backward(a, a + 2, a + 3); return a[1] * 10 + a[2]; }
PROVED(appended, 5) { vector<int> a(3), b(2); copy(a.begin(), a.end(), back_inserter(b)); return b.size(); }
SOUND(appended_some, 3) { vector<int> a{1, 0}, b(2); copy_if(a.begin(), a.end(), back_inserter(b), [](int x) { return x; }); return b.size(); }
SOUND(inserted, 4) { vector<int> a(2), b(2); copy(a.begin(), a.end(), inserter(b, b.begin())); return b.size(); }
RUNS(bounded, 13) { vector<long> v{1, 2, 2, 4}; return (lower_bound(v.begin(), v.end(), 2) - v.begin()) * 10 + (upper_bound(v.begin(), v.end(), 2) - v.begin()); }
RUNS(largest, 9) { vector<int> v{1, 9, 2}; return *max_element(v.begin(), v.end()); }
RUNS(summed, 6) { vector<int> v{1, 2, 3}; return accumulate(v.begin(), v.end(), 0LL); }
RUNS(multiplied, 6) { vector<int> v{2, 3}; return accumulate(v.begin(), v.end(), 1, [](int a, int b) { return a * b; }); }
RUNS(visited, 62) { vector<int> v{1, 3}; int n = 0; for_each(v.begin(), v.end(), [&](int &x) { x *= 2; ++n; }); return v[1] * 10 + n; }
RUNS(tested, 211) { vector<int> v{2, 3, 5}; auto odd = [](int x) { return x % 2 != 0; }; return count_if(v.begin(), v.end(), odd) * 100 + (ranges::find_if(v, odd) - v.begin()) * 10 + !all_of(v.begin(), v.end(), odd); }
RUNS(mapped, 4) { vector<int> v(2); int n = 0; generate(v.begin(), v.end(), [&] { return ++n; }); transform(v.begin(), v.end(), v.begin(), [](auto x) { return x * x; }); return v[1]; }
RUNS(only_looked_at, 2) { vector<int> v{1, 2}; is_sorted(v.begin(), v.end()); return v[1]; }
RUNS(rotated, 2) { vector<int> v{1, 2}; rotate(v.begin(), v.begin() + 1, v.end()); return v[0]; }
RUNS(made_distinct, 2) { vector<int> v{1, 1, 2}; v.erase(unique(v.begin(), v.end()), v.end()); return v.size(); }
PROVED(printed, 2) { int n = 1; ostringstream out; out << "n: " << ++n << endl; return n; }
SOUND(parsed, 12) { int n = 1; istringstream in("12"); in >> n; return n; }
RUNS(rounded, 27) { double x = 2.5; return ceil(x) * 10 + floor(-x); }
PROVED(compared_by_object, 1) { int a = 1, b = 2; return less<int>()(a, b) && !greater<>()(a, b); }
PROVED(ordered_pairs, 1) { pair<int, int> a{1, 2}, b{1, 3}; return a < b && b >= a && a != b; }
RUNS(ordered_texts, 1) { string a = "ab", b = "b"; return a < b && !(a >= b); }
KNOWN(drawn, 4) { mt19937 engine; uniform_int_distribution<int> between(4, 4); return between(engine); }
static int digits(const vector<int> &v) { int n = 0; for (int x : v) n = n * 10 + x; return n; }
static bool isLater(int a, int b) { return a > b; }
RUNS(partitioned, 3624351) { vector<int> v{1, 2, 3, 4, 5, 6}; int cut = partition(v.begin(), v.end(), [](int x) { return x % 2 == 0; }) - v.begin(); return cut * 1000000 + digits(v); }
RUNS(removed, 13) { vector<int> v{1, 2, 3, 2, 4}; v.erase(remove(v.begin(), v.end(), 2), v.end()); v.erase(remove_if(v.begin(), v.end(), [](int x) { return x > 3; }), v.end()); return digits(v); }
RUNS(merged, 12345) { vector<int> a{1, 4}, b{2, 3, 5}, v(5); merge(a.begin(), a.end(), b.begin(), b.end(), v.begin()); return digits(v); }
RUNS(merged_in_place, 54321) { vector<int> v{4, 1, 5, 3, 2}; inplace_merge(v.begin(), v.begin() + 2, v.end(), greater<>()); return digits(v); }
RUNS(selected, 2) { vector<int> v{3, 1, 2}; nth_element(v.begin(), v.begin() + 1, v.end()); return v[1]; }
RUNS(extremes_by_function, 13) { vector<int> v{2, 5, 5, 1, 1}; return (min_element(v.begin(), v.end(), isLater) - v.begin()) * 10 + (max_element(v.begin(), v.end(), isLater) - v.begin()); }
RUNS(compared_ranges, 101) { vector<int> v{1, 2, 1, 2}; return is_sorted(v.begin(), v.begin() + 2) * 100 + is_sorted(v.begin(), v.end()) * 10 + equal(v.begin(), v.begin() + 2, v.begin() + 2); }
RUNS(swapped_ranges, 3412) { vector<int> v{1, 2, 3, 4}; swap_ranges(v.begin(), v.begin() + 2, v.begin() + 2); return digits(v); }
RUNS(looked_up, 1703) { map<pair<int, int>, int> m; m[{1, 2}] = 7; int &held = m[{2, 1}]; m[{3, 3}]++; held = 3; return m.count({1, 2}) * 1000 + m.at({1, 2}) * 100 + m.contains({4, 4}) * 10 + m[{2, 1}]; }
RUNS(found_in_table, 51) { map<string, int> m; m["a"] = 5; auto it = m.find("a"); return (it != m.end() ? it->second : 0) * 10 + (m.find("b") == m.end()); }
RUNS(cleared_set, 10) { set<int> s; int key = 2; s.insert(key); int before = s.count(2); s.clear(); return before * 10 + s.count(2); }
SOUND(erased_key, 0) { map<int, int> m; m[1] = 1; m.erase(1); return m.count(1); }
SOUND(written_by_iteration, 9) { map<int, int> m; m[1] = 1; for (auto &entry : m) entry.second = 9; return m[1]; }
SOUND(written_from_a_bound, 9) { map<int, int> m; m[1] = 1; m.lower_bound(0)->second = 9; return m[1]; }
SOUND(written_after_a_step, 9) { map<int, int> m; m[1] = m[2] = 1; auto it = m.find(1); ++it; it->second = 9; return m[2]; }
SOUND(keys_of_another_order, 1) { auto near = [](int a, int b) { return a / 10 < b / 10; }; set<int, decltype(near)> s; s.insert(1); return s.count(2); }
RUNS(spans_of_a_text, 23) { char text[] = "aab\n"; return strspn(text, "a") * 10 + strcspn(text, "\n"); }
PROVED(rounded_midpoints, 4030) { int a = 2, b = 5; int up = ceil((a + b) / 2.0), down = floor(a + (b - a) * 0.5); return up * 1000 + down * 10; }
PROVED(rounded_below_zero, -322) { int a = -5; int down = floor(a / 2.0), up = ceil(a / 2.0), cut = a / 2.0; return down * 100 + up * 10 + cut; }
PROVED(two_thirds, 4) { int n = 5; int part = ceil(2 * n / 3.0); return part; }
SOUND(inexact_thirds, 48) { int n = 49; int part = n * (1.0 / 49) * 49; return part; }
struct Base { int n = 2; virtual int get() { return n; } virtual ~Base() = default; };
struct Derived : Base { int get() override { return n + 1; } };
PROVED(made_by_an_implicit_constructor, 3) { Base *made = make_unique<Derived>().release(); return made->get(); }
RUNS(erased_by_value, 213) { vector<int> v{1, 2, 3, 2, 4}; int gone = erase(v, 2); erase_if(v, [](int x) { return x > 3; }); return gone * 100 + digits(v); }
PROVED(rotated_to, 2) { vector<int> v(3); return rotate(v.begin(), v.begin() + 1, v.end()) - v.begin(); }
PROVED(put_in_order, 27) { int a = 7, b = 2, low, high; tie(low, high) = minmax(a, b); return low * 10 + high; }
struct Version { int major, minor; auto operator<=>(const Version &) const = default; };
PROVED(ordered_records, 1101) { Version a{1, 2}, b{1, 3}; auto order = a <=> b; return (a < b) * 1000 + (0 > order) * 100 + (order >= 0) * 10 + (order == strong_ordering::less); }
RUNS(ordered_mixed, 11) { string s = "b"; double x = 1; partial_ordering order = s <=> string("a"); return (order > 0) * 10 + (x <=> 2.0 < 0); }
SOUND(unordered, 0) { double zero = 0, x = zero / zero; return (x <=> 1.0 >= 0) + (x <=> 1.0 <= 0); }
struct List : vector<int> { using vector<int>::vector; };
PROVED(made_by_an_inherited_constructor, 3) { List l{1, 2, 3}; return l.size(); }
struct Five { int n = 5; };
SOUND(entry_with_an_initializer, 5) { map<int, Five> m; return m[1].n; }
SOUND(removed_by_own_element, 21) { vector<int> v{1, 2, 1, 2}; int kept = remove(v.begin(), v.end(), v[0]) - v.begin(); return kept * 10 + v[1]; }
static int made;
struct Counted { int n = ++made; };
SOUND(initializers_of_elements, 3) { made = 0; vector<Counted> v(3); return made; }
SOUND(initializers_of_parts, 3) { made = 0; array<Counted, 2> a; pair<Counted, int> p; return made; }
SOUND(initializer_of_an_entry, 1) { made = 0; map<int, Counted> m; m[1]; return made; }
PROVED(picked_pairs, 23) { pair<int, int> a{1, 2}, b{1, 3}; return min(b, a).second * 10 + max(a, b).second; }
RUNS(past_a_text_of_unknown_length, 2) { vector<int> v{1, 2}; string text = "(" + to_string(v[0]) + ")"; return v[1]; }
static void *room(size_t size) { void *block = malloc(size); if (!block) abort(); return block; }
RUNS(past_a_wrapper_of_malloc, 4) { int *cell = (int *)room(sizeof(int)); *cell = 4; return *cell; }
RUNS(size_of_a_tree, 153) { int n = 5, nodes = 2 * (int)pow(2, ceil(log2(n))) - 1; return nodes * 10 + (int)sqrt(n + 5); }
