// RUN: %values -std=c++20
// RUN: %values -std=c++20 -stdlib=libc++
#include "cases.h"
#include <algorithm>
#include <cmath>
#include <functional>
#include <iostream>
#include <iterator>
#include <numeric>
#include <random>
#include <sstream>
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
SOUND(sorted_by_lambda, 3) { vector<int> v{1, 3}; sort(v.begin(), v.end(), [](int a, int b) { return a > b; }); return v[0]; }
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
SOUND(rotated, 2) { vector<int> v{1, 2}; rotate(v.begin(), v.begin() + 1, v.end()); return v[0]; }
SOUND(made_distinct, 2) { vector<int> v{1, 1, 2}; v.erase(unique(v.begin(), v.end()), v.end()); return v.size(); }
PROVED(printed, 2) { int n = 1; ostringstream out; out << "n: " << ++n << endl; return n; }
SOUND(parsed, 12) { int n = 1; istringstream in("12"); in >> n; return n; }
RUNS(rounded, 27) { double x = 2.5; return ceil(x) * 10 + floor(-x); }
PROVED(compared_by_object, 1) { int a = 1, b = 2; return less<int>()(a, b) && !greater<>()(a, b); }
PROVED(ordered_pairs, 1) { pair<int, int> a{1, 2}, b{1, 3}; return a < b && b >= a && a != b; }
RUNS(ordered_texts, 1) { string a = "ab", b = "b"; return a < b && !(a >= b); }
KNOWN(drawn, 4) { mt19937 engine; uniform_int_distribution<int> between(4, 4); return between(engine); }
