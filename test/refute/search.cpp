// The search finds rare faults, and shrinks each to its smallest input.
// RUN: not %vintv %s -- -std=c++20 | grep -v '^ ' | FileCheck %s --implicit-check-not=warning:
#include <string>
#include <vector>

using Vec = std::vector<int>;

static void throughBuffer(Vec &v, int low, int high) {
  if (low >= high)
    return;
  int held[64];
  for (int k = low; k <= high; ++k)
    // CHECK: :[[@LINE+2]]:5: warning: {{.*}} [vintv-out-of-bounds]
    // CHECK: note: when 'v' has 65 elements,
    held[k - low] = v[k];
  int mid = (low + high) / 2;
  throughBuffer(v, low, mid);
  throughBuffer(v, mid + 1, high);
}
void sizeFromAnArrayLength(Vec &v) { throughBuffer(v, 0, (int)v.size() - 1); }

static int escapes(const std::string &s, int low, int high) {
  if (low > high)
    return 0;
  if (s[low] == '%')
    // CHECK: :[[@LINE+2]]:12: warning: {{.*}} [vintv-out-of-bounds]
    // CHECK: note: when 's' is "%",
    return s[low + 2] + escapes(s, low + 3, high);
  return escapes(s, low + 1, high);
}
int characterFromAComparison(const std::string &s) { return escapes(s, 0, (int)s.size() - 1); }

static int marked(const Vec &v, int low, int high) {
  if (low > high)
    return 0;
  // CHECK: :[[@LINE+2]]:28: warning: {{.*}} [vintv-out-of-bounds]
  // CHECK: note: when 'v' is {4242},
  return (v[low] == 4242 ? v[low + 1] : 0) + marked(v, low + 1, high);
}
int valueFromAComparison(const Vec &v) { return marked(v, 0, (int)v.size() - 1); }

static int last(const int *a, int low, int high) {
  return low == high ? a[low] : last(a, (low + high) / 2 + 1, high);
}
int hugeArrayCostsNothing() {
  static int cells[100000000];
  // CHECK: :[[@LINE+2]]:10: warning: {{.*}} [vintv-out-of-bounds]
  // CHECK: note: {{.*}} index 100000000,
  return last(cells, 0, 100000000);
}

int weight(int x);
static int weighed(const Vec &v, int low, int high) {
  return low > high ? 0 : weight(v[low]) + weighed(v, low + 1, high);
}
// CHECK: :[[@LINE+1]]:54: warning: {{.*}} [vintv-out-of-bounds]
int unknownValuesFlowAsData(const Vec &v) { return 1+weighed(v, 0, v.size()); }

static int steered(const Vec &v, int low, int high) {
  if (low > high)
    return 0;
  return weight(0) ? v[high + 1] : steered(v, low + 1, high);
}
int unknownValuesDecideNothing(const Vec &v) { return steered(v, 0, (int)v.size() - 1); }

static int overflowing(const Vec &v, int low, int high) {
  if (low > high)
    return 0;
  int far = low + 2147483647;
  return v[far + 2 < 0 ? -1 : low] + overflowing(v, low + 1, high);
}
int signedOverflowEndsTheRun(const Vec &v) { return overflowing(v, 0, (int)v.size() - 1); }

static int squares[300];
static int findSquare(int key, int low, int high) {
  if (low > high)
    return -1;
  int mid = (low + high) / 2;
  return squares[mid] < key ? findSquare(key, mid + 1, high) : findSquare(key, low, mid - 1);
}
int keyBeyondTheTable(int key) {
  for (int at = 0; at < 300; ++at)
    squares[at] = at * at;
  // CHECK: :[[@LINE+1]]:10: warning: {{.*}} [vintv-out-of-bounds]
  return findSquare(key, 0, 300);
}

static int large[50000];
static int addLarge(int low, int high) {
  int mid = (low + high) / 2;
  return low == high ? large[low] : addLarge(low, mid) + addLarge(mid + 1, high);
}
// CHECK: :[[@LINE+2]]:60: warning: {{.*}} [vintv-out-of-bounds]
// CHECK: note: when 'n' is 50000
int fullToTheBrim(int n) { return n < 1 || n > 50000 ? 0 : addLarge(1, n); }
