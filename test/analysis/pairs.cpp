// What is an interval, and what only looks like one.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include "sum.h"
#include <algorithm>
struct Node { int key; Node *left, *right; };

int gcd(int a, int b) { return b == 0 ? a : gcd(b, a % b); } //: is none
unsigned euclid(unsigned a, unsigned b) { return a == b ? a : a > b ? euclid(a - b, b) : euclid(a, b - a); } //: is none
int choose(int n, int k) { return k == 0 || k == n ? 1 : choose(n - 1, k - 1) + choose(n - 1, k); } //: is none
int power(int x, int n) { return n == 0 ? 1 : x * power(x, n - 1); } //: is none
bool ordered(Node *n, int least, int most) { //: is none
  return !n || (least <= n->key && n->key <= most && ordered(n->left, least, n->key - 1) && ordered(n->right, n->key + 1, most));
}
void flood(std::vector<Vec> &g, int r, int c, int rows, int columns) { //: is none
  if (r < 0 || c < 0 || r >= rows || c >= columns || g[r][c]) return;
  g[r][c] = 1;
  flood(g, r + 1, c, rows, columns);
  flood(g, r - 1, c, rows, columns);
  flood(g, r, c + 1, rows, columns);
  flood(g, r, c - 1, rows, columns);
}
int paths(const std::vector<Vec> &g, int i, int j) { //: is none
  return i < 0 || j < 0 ? 0 : g[i][j] + std::max(paths(g, i - 1, j), paths(g, i, j - 1));
}
int common(const Vec &a, const Vec &b, int m, int n) { //: is VINTV count, VINTV count
  if (m == 0 || n == 0) return 0;
  return a[m - 1] == b[n - 1] ? 1 + common(a, b, m - 1, n - 1) : std::max(common(a, b, m - 1, n), common(a, b, m, n - 1));
}
int pack(const Vec &w, int room, int n) { //: is VINTV count
  if (n == 0 || room == 0) return 0;
  return w[n - 1] > room ? pack(w, room, n - 1) : std::max(1 + pack(w, room - w[n - 1], n - 1), pack(w, room, n - 1));
}
int largest(const Vec &v, int low, int high) { //: is VINTV2 closed
  int best = 0;
  for (int i = low; i <= high; ++i) best = std::max(best, v[i]);
  return best;
}
int game(const Vec &a, const Vec &sums, int l, int r) {
  if (l > r) return 0;
  int upper = sums[r + 1]; //: interval null
  return upper - sums[l] + a[l] + game(a, sums, l + 1, r);
}
int blocks(const Vec &v, int start, int stride) { //: is VINTV2 closed
  if (start > LAST(v)) return 0;
  return v[start] + largest(v, start, std::min(start + stride - 1, LAST(v))) + blocks(v, start + stride, stride); //: interval null
}
int around(const Vec &v, int l, int r) {
  return l < 0 || r > LAST(v) || v[l] != v[r] ? 0 : 1 + around(v, l - 1, r + 1); //: interval null
}
int ring(const Vec &v, int head, int tail) {
  return head == tail ? 0 : v[head] + ring(v, head == LAST(v) ? 0 : head + 1, tail); //: interval null
}

int query(const Vec &tree, int node, int low, int high, int from, int to) { //: is split closed
  if (to < low || high < from) return 0;
  if (from <= low && high <= to) return tree[node]; //: interval null
  int mid = (low + high) / 2;
  return query(tree, 2 * node, low, mid, from, to) + query(tree, 2 * node + 1, mid + 1, high, from, to);
}
int tail(const int *a, int n) { return n == 0 ? 0 : *a + tail(a + 1, n - 1); } //: is VINTV2 count
int head(const int *a, int n) { return n == 0 ? 0 : a[n - 1] + head(a, n - 1); } //: is VINTV count
int halves(const Vec &v, int start, int count) { //: is split count
  int mid = (2 * start + count - 1) / 2;
  return count < 2 ? 0 : halves(v, start, mid - start + 1) + v[mid] + halves(v, mid + 1, start + count - mid - 1);
}
int readsOpenEnd(const Vec &v, int begin, int end) { return begin >= end ? 0 : v[end] + readsOpenEnd(v, begin, end - 1); } //: is VINTV half-open
int away(const int *a, int n) { return n == 0 ? 0 : a[n - 1] + away(a, n + 1); } //: is other count
int backward(const Vec &v, int high, int low) { return high < low ? 0 : v[low] + backward(v, high, low + 1); } //: is VINTV2 closed
int upTo(const Vec &v, int begin, int end) { return begin >= end ? 0 : v[begin] + upTo(v, begin + 1, end); } //: is VINTV2 half-open
int find(const Vec &v, int key) { //: is split closed
  int low = 0, high = LAST(v);
  while (low <= high) {
    int mid = low + (high - low) / 2;
    if (v[mid] == key) return mid; //: proved; interval null
    if (v[mid] < key) low = mid + 1; else high = mid - 1;
  }
  return -1;
}
void mirror(Vec &v, int i, int half, int n) {
  if (i >= half) return;
  std::swap(v[i],
            v[n - 1 - i]); //: proved; interval null
  mirror(v, i + 1, half, n);
}
void mirrorAll(Vec &v) { mirror(v, 0, v.size() / 2, v.size()); }

// vintv: reach high + 1
bool declared(const Vec &v, int low, int high) {
  return low > high || (v[low] < v[low + 1] && declared(v, low + 1, high)); //: interval proved
}
bool undeclared(const Vec &v, int low, int high) {
  return low > high || (v[low] < v[low + 1] && undeclared(v, low + 1, high)); //: interval violated
}
bool both(const Vec &v) { return declared(v, 0, LAST(v) - 1) == undeclared(v, 0, LAST(v) - 1); }
namespace parts_that_share_their_cut {
int walk(const Vec &v, int low, int high) { //: is split half-open
  if (high - low == 1) return v[high]; //: interval null
  int mid = (low + high) / 2;
  return walk(v, low, mid) + walk(v, mid, high);
}
int run(const Vec &v) { return v.size() > 4 ? walk(v, 0, 4) : 0; }
}
namespace cut_at_a_place_that_is_looked_up {
int placeOf(int key);
int build(const Vec &order, int &next, int low, int high) { //: is split closed
  if (low > high) return 0;
  int at = placeOf(order[next++]);
  return build(order, next, low, at - 1) + build(order, next, at + 1, high);
}
}
namespace a_second_pointer_into_the_same_vector {
bool same(const int *a, const int *b, int n) {
  if (n == 0) return true;
  int other = *b; //: interval null
  return *a == other && same(a + 1, b + 1, n - 1); //: interval proved
}
bool run(const Vec &v) { return same(v.data(), v.data() + v.size() / 2, v.size() / 2); }
}
namespace posts_of_an_inner_stretch {
int walk(const Vec &sums, int low, int high) {
  if (low > high) return 0;
  int mid = (low + high) / 2;
  return sums[mid + 1] - sums[low] + walk(sums, low, mid - 1) + walk(sums, mid + 1, high); //: interval null
}
int run(const Vec &sums) { return walk(sums, 0, LAST(sums) - 1); }
}
namespace a_cursor_that_looks_back_to_the_start {
void insertAll(Vec &v, int at, int end) {
  if (at >= end) return;
  int to = at;
  for (; to > 0 && v[to - 1] > 0; --to) {} //: proved; interval null
  v[to] = 0; //: proved; interval null
  v[at] = 1; //: interval proved
  insertAll(v, at + 1, end);
}
void run(Vec &v) { insertAll(v, 1, v.size()); }
}
namespace a_lone_index_that_steps_the_wrong_way {
int walk(const Vec &v, int at) { //: is other half-open
  return at == (int)v.size() ? 0 : v[at] + walk(v, at - 1); //: violated
}
int run(const Vec &v) { return walk(v, 0); }
}

namespace width_is_no_end {
int lines(const Vec &v, size_t begin, size_t end, size_t width) { //: is none
  if (end - begin <= width) return 1;
  size_t cut = begin + width;
  while (cut > begin && v[cut] != 0) --cut;
  return 1 + lines(v, cut + 1, end, width);
}
int run(const Vec &v) { return lines(v, 0, v.size(), 3); }
}
namespace loop_that_halves_a_count {
const int *bound(const int *first, long count, int key) { //: is split count
  while (count > 0) {
    long half = count / 2;
    if (first[half] < key) { first += half + 1; count -= half + 1; } //: proved
    else count = half;
  }
  return first;
}
const int *run(const Vec &v) { return bound(v.data(), v.size(), 1); }
}
int bits(const Vec &v, int number) { //: is none
  int at = 0, all = 0;
  for (; number > 0; number /= 2) all += v[0] + at++;
  return all;
}
int either(const Vec &v, int key) { //: is split half-open
  int low = 0, high = v.size();
  while (high - low > 1) {
    int mid = (low + high) / 2;
    (v[mid] <= key ? low : high) = mid; //: proved
  }
  return low;
}
namespace fence_posts_in_a_base_case {
int area(const Vec &p, int i, int j) {
  if (i == j) return p[i - 1] * p[i]; //: proved ; interval null
  int mid = (i + j) / 2;
  return area(p, i, mid) + area(p, mid + 1, j);
}
int run(const Vec &p) { return p.size() < 2 ? 0 : area(p, 1, int(p.size()) - 1); }
}
namespace either_end_in_a_base_case {
int length(const Vec &x, int i, int j) {
  if (i == j) return x[i + 1] - x[i]; //: proved ; interval null
  int mid = (i + j) / 2;
  return length(x, i, mid) + length(x, mid + 1, j);
}
int run(const Vec &x) { return x.size() < 2 ? 0 : length(x, 0, int(x.size()) - 2); }
}
