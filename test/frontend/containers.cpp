// RUN: %values -std=c++20
// RUN: %values -std=c++20 -stdlib=libc++
#include "cases.h"
#include <array>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <queue>
#include <set>
#include <span>
#include <stack>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>
using namespace std;

PROVED(grown, 6) { vector<int> v(2); v.push_back(1); v.insert(v.begin(), 2, 7); v.emplace_back(); return v.size(); }
PROVED(shrunk, 1) { vector<int> v{1, 2, 3, 4, 5}; v.pop_back(); v.erase(v.begin()); v.erase(v.begin(), v.begin() + 2); return v.size(); }
PROVED(replaced, 2) { vector<int> v(5); v.assign(3, 1); v = {1, 2}; v.reserve(9); return v.size(); }
PROVED(traded, 31) { vector<int> a(1), b(3); a.swap(b); return a.size() * 10 + b.size(); }
PROVED(swapped_with_temporary, 0) { vector<int> a(4); vector<int>().swap(a); return a.size(); }
PROVED(swapped_through_pointer, 3) { vector<int> a(1), b(3), *p = &a; p->swap(b); return a.size(); }
SOUND(moved_from, 0) { vector<int> a(3), b = std::move(a); return a.size(); }
SOUND(moved_into_row, 0) { vector<int> a(3); vector<vector<int>> g; g.push_back(std::move(a)); return a.size(); }
SOUND(moved_into_map, 0) { vector<int> a(3); map<int, vector<int>> m; m.emplace(1, std::move(a)); return a.size(); }
PROVED(erased_by_value, 1) { vector<int> v(3); v.resize(1); return v.end() - v.begin(); }
SOUND(erased_by_function, 1) { vector<int> v{1, 2, 1}; erase(v, 1); return v.size(); }
RUNS(elements, 731) { vector<int> v{1, 2, 3}; v.insert(v.begin(), 7); return v.front() * 100 + v.back() * 10 + v.at(1); }
RUNS(own_element, 1) { vector<int> v{1}; v.push_back(v[0]); return v[1]; }
RUNS(from_reversed, 3) { vector<int> a{1, 2, 3}, b(a.rbegin(), a.rend()); return b[0]; }
RUNS(bits, 2) { vector<bool> v(3); v[0] = true; v[1] = v[0]; swap(v[1], v[2]); int n = 0; for (bool b : v) n += b; return n; }
RUNS(both_ends, 52) { deque<int> d{1, 2}; d.push_front(5); d.push_back(6); d.pop_back(); return d[0] * 10 + *(d.end() - 1); }
PROVED(rows, 4) { vector<vector<int>> g(2, vector<int>(4)); return g[1].size(); }
PROVED(listed_rows, 2) { vector<vector<int>> g = {{1, 2}, {3, 4}}; return g[1].size(); }
RUNS(uneven_rows, 3) { vector<vector<int>> g = {{1}, {3, 4, 5}}; return g[1].size(); }
RUNS(emplaced_row, 3) { vector<vector<int>> g; g.emplace_back(3); g.emplace_back(2, 1); return g[0].size(); }
RUNS(fixed, 40) { array<int, 3> a{4}, b = a; a.fill(0); return get<0>(b) * 10 + a[0]; }
RUNS(by_reference, 6) { vector<int> v{1, 2}; for (int &x : v) x *= 2; return v[0] + v[1]; }
RUNS(backwards, 321) { vector<int> v{1, 2, 3}; int n = 0; for (auto at = v.rbegin(); at < v.rend(); ++at) n = n * 10 + *at; return n; }
PROVED(stepped, 2) { vector<int> v(5); auto at = next(v.begin(), 3); advance(at, -1); at++; --at; return distance(v.begin(), at); }
PROVED(ordered, 1) { vector<int> v(5); vector<int>::const_iterator a = v.begin(), b = v.end(); return a < b && a != b; }

struct Node { int key = 4; Node() = default; Node(int a, int b) : key(a + b) {} };
RUNS(constructed_elements, 47) { vector<Node> v(2); v.emplace_back(3, 4); return v[1].key * 10 + v.back().key; }
struct Watcher { Watcher(int &seen, int to) { seen = to; } };
PROVED(constructor_writes, 5) { int x = 0; vector<Watcher> v; v.emplace_back(x, 5); return x; }
PROVED(made_unique, 7) { auto p = make_unique<Node>(3, 4); auto q = std::move(p); return p ? 0 : q->key; }
RUNS(unique_array, 0) { auto p = make_unique<int[]>(3); return p[2]; }

PROVED(pairs, 21) { pair<int, long> p = make_pair(1, 2); auto [a, b] = p; return b * 10 + a; }
PROVED(tied, 13) { int a, b; tie(a, ignore, b) = make_tuple(1, 2, 3); return a * 10 + b; }
PROVED(tied_later, 5) { int a = 0; auto t = tie(a); get<0>(t) = 5; return a; }
RUNS(emplaced_pair, 3) { vector<pair<string, int>> v; v.emplace_back("abc", 1); return v[0].first.size(); }

PROVED(joined, 7) { string s = "ab"; s += 'c'; s += "de"; return (s + "x" + 'y').size(); }
PROVED(cut, 2) { string s(6, 'a'); s.erase(4); return s.substr(2, 9).size(); }
PROVED(replaced_text, 7) { string s = "abcde"; s.replace(1, 2, "wxyz"); return s.size(); }
PROVED(part_of_text, 2) { string s = "abcde", t(s, 3); return t.size(); }
RUNS(searched, 3) { string s = "abab"; return s.find('b', 2); }
SOUND(searched_text, 2) { string s = "abcd"; return s.find("cd"); }
RUNS(equal_texts, 1) { string s = "ab", t(s.rbegin(), s.rend()); return t == "ba" && s != t; }
RUNS(terminator, 0) { string s = "ab"; return s[2] + s.c_str()[2]; }
SOUND(number_as_text, 3) { return to_string(123).size(); }
PROVED(viewed, 2) { string s = "abcde"; string_view v = s; v.remove_prefix(1); return v.substr(1, 2).size(); }
RUNS(spanned, 32) { int a[] = {1, 2, 3, 4}; span<int> s = span(a).subspan(1).last(2); return s[0] * 10 + s.size(); }

KNOWN(beside_a_map, 3) { vector<int> v(3); map<int, vector<int>> m; int n = 3; m[n].push_back(n); return v.size() + n - 3; }
PROVED(beside_a_queue, 3) { int n = 3; queue<pair<int, int>> q; q.emplace(n, n); set<int> s; s.insert(n); return n; }
SOUND(entry_changed, 9) { map<int, int> m; int &a = m[1]; a = 0; m[1] = 9; return a; }
SOUND(other_entry_changed, 0) { map<int, int> m; int &a = m[1], &b = m[2]; a = 0; b = 9; return a; }
SOUND(entry_row_changed, 0) { map<int, vector<int>> m; auto &row = m[1]; row.resize(3); m.begin()->second.clear(); return row.size(); }
SOUND(entry_row_assigned, 0) { map<int, vector<int>> m, e{{1, {}}}; auto &row = m[1]; row.resize(3); m[1] = e[1]; return row.size(); }
SOUND(kept_pointer, 8) { int x = 0; queue<int *> q; q.push(&x); x = 1; *q.front() = 8; return x; }
SOUND(kept_in_a_set, 8) { int x = 0; set<int *> s; s.insert(&x); x = 1; **s.begin() = 8; return x; }

RUNS(stacked, 21) { stack<int> s; queue<int> q; for (int x : {1, 2, 3}) { s.push(x); q.emplace(x); } s.pop(); return s.top() * 10 + q.front(); }
RUNS(queued, 21) { queue<pair<int, int>> q; q.push({1, 1}); q.emplace(2, 2); q.pop(); return q.front().first * 10 + q.size(); }

static optional<size_t> half(int n) { if (n % 2) return nullopt; return n / 2; }
PROVED(present, 27) { auto a = half(4), b = half(3); return (a && !b.has_value() ? *a : 0) * 10 + b.value_or(7); }
PROVED(optional_assigned, 3) { optional<vector<int>> o; o = vector<int>(3); auto copy = o; o.reset(); return o ? 0 : copy->size(); }
SOUND(optional_emplaced, 3) { optional<int> o; o.emplace(3); return o == 3 ? o.value() : 0; }

struct Link { int key = 0; shared_ptr<Link> next; };
PROVED(shared, 5) { auto a = make_shared<Link>(); auto b = a; b->key = 5; b.reset(); return b == nullptr ? a->key : 0; }
PROVED(shared_moved, 1) { auto a = make_shared<int>(1); auto b = std::move(a); return !a && *b; }
RUNS(shared_in_a_vector, 5) { auto a = make_shared<Link>(); vector<shared_ptr<Link>> v; v.push_back(a); a->next = v[0]; a->next->key = 5; a->next = nullptr; return a->key; }
SOUND(weakly_held, 5) { auto a = make_shared<int>(1); weak_ptr<int> w = a; *a = 2; *w.lock() = 5; return *a; }
