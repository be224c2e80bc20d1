// Runs that fail only on what a run may not choose: one case for each rule of
// refute/triage/Spurious.cpp.
// RUN: %vintv %s -- -std=c++20 | grep -v '^ ' | FileCheck %s --implicit-check-not=warning:
// CHECK: 0 violated
#include <algorithm>
#include <string>
#include <vector>

using Vec = std::vector<int>;

#define SUM static int sum(const Vec &v, int low, int high) { return low > high ? 0 : v[low] + sum(v, low + 1, high); }

namespace claimDoesNotApply {
const Vec *current;
static int header() { return (*current)[0]; }
static int sum(const Vec &v, int low, int high) { return low > high ? 0 : v[low] + header() + sum(v, low + 1, high); }
int run() {
  Vec v(4);
  current = &v;
  return sum(v, 1, 3);
}
}

namespace unseenCodeMayGuard {
void requireShort(int n);
SUM
int run(const Vec &v) {
  int n = v.size();
  requireShort(n);
  return sum(Vec(2), 0, n - 1);
}
}

namespace indexIsEarlierState {
int order[8], age[8];
void rank(int place, int person) { order[place & 7] = person & 7; }
static int sum(int low, int high) { return low > high ? 0 : age[order[low]] + sum(low + 1, high); }
int run() { return sum(0, 7); }
}

namespace endsAreElements {
struct Query { int low, high; };
SUM
int run(const Vec &v, const std::vector<Query> &queries) {
  int total = 0;
  for (const Query &each : queries)
    total += sum(v, each.low, each.high);
  return total;
}
}

namespace tableIsForAnAlphabet {
static void count(const std::string &s, int *counts, int low, int high) {
  if (low > high)
    return;
  ++counts[s[low] - 'a'];
  count(s, counts, low + 1, high);
}
int run(const std::string &s) {
  int counts[26] = {};
  count(s, counts, 0, (int)s.size() - 1);
  return counts[0];
}
}

namespace needsPositiveElements {
static int ways(const Vec &coins, int low, int high, int sum) {
  if (sum <= 0 || low > high)
    return sum == 0;
  return ways(coins, low, high, sum - coins[low]) + ways(coins, low + 1, high, sum);
}
int run(const Vec &coins) { return ways(coins, 0, (int)coins.size() - 1, 3); }
}

namespace sizeIsKnownElsewhere {
Vec table;
void load() { table.assign(10, 0); }
static int sum(int low, int high) { return low > high ? 0 : table[low] + sum(low + 1, high); }
int run() {
  Vec picked;
  picked.push_back(table[0]);
  picked.push_back(0);
  return sum(0, (int)picked.size() - 1);
}
}

namespace earlierStateSteers {
int marks[8];
void mark(int at) { marks[at & 3] = 1; }
int run() {
  int low = 0, high = 8;
  while (low < high) {
    int mid = (low + high) / 2;
    if (marks[mid] != 0) low = mid + 1; else high = mid;
  }
  return marks[low];
}
}

namespace linksMayHaveNoCycle {
static int roots(const Vec &next, int low, int high) {
  if (low > high)
    return 0;
  int at = low;
  while (at >= 0 && at < (int)next.size())
    at = next[at];
  return next[low] + roots(next, low + 1, high);
}
int run(const Vec &next) { return roots(next, 0, (int)next.size() - 1); }
}

namespace ringMayBeWellFormed {
int run(const int *cells, unsigned head, unsigned tail, unsigned mask) {
  int sum = 0;
  for (unsigned at = head; at != tail; at = (at + 1) & mask) sum += cells[at];
  return sum;
}
}

namespace bytesMayBeWellFormed {
int run(const int *data, int key) {
  int low = 0, high = 8;
  while (low < high) {
    int mid = (low + high) / 2;
    if (data[mid] < key) low = mid + 1; else high = mid;
  }
  return data[low - 1];
}
}

namespace sizeIsEarlierState {
Vec table;
void load() { table.assign(10, 0); }
static int largest(int low, int high) { return low == high ? table[low] : std::max(table[low], largest(low + 1, high)); }
int run() { return largest(0, (int)table.size() - 1); }
}

namespace breaksUnstatedPrecondition {
SUM
int run(const Vec &v, int n) { return sum(v, 0, n); }
}

namespace cutIsAnElement {
void order(int **cuts, int low, int high) {
  if (low == high) return;
  order(cuts, low, cuts[low][high]);
  order(cuts, cuts[low][high] + 1, high);
}
}

namespace numbersMayCountFromOne {
int pathSum(const int *heap, int node) { return node == 1 ? heap[1] : heap[node] + pathSum(heap, node / 2); }
}

namespace positionsMayLieWithin {
long query(const long *tree, int node, int low, int high, int left, int right) {
  if (left == low && right == high) return tree[node];
  int mid = low + (high - low) / 2;
  if (right <= mid) return query(tree, 2 * node, low, mid, left, right);
  if (left > mid) return query(tree, 2 * node + 1, mid + 1, high, left, right);
  return query(tree, 2 * node, low, mid, left, mid) + query(tree, 2 * node + 1, mid + 1, high, mid + 1, right);
}
}
