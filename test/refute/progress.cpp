// A run never ends if it repeats a state or provably cannot stop; never for its depth alone.
// RUN: not %vintv %s -- -std=c++20 | grep -v '^ ' | FileCheck %s --implicit-check-not=warning:
#include <cstdlib>
#include <iostream>
#include <vector>

using Vec = std::vector<int>;

static int withCounter(const Vec &v, int low, int high, int depth) {
  if (low >= high)
    return depth;
  int mid = (low + high) / 2;
  if (v[mid] > 0)
    // CHECK: :[[@LINE+1]]:12: warning: {{.*}} [vintv-no-progress]
    return withCounter(v, mid, high, depth + 1);
  return withCounter(v, low, mid, depth + 1);
}
int counterDecidesNothing(const Vec &v) { return withCounter(v, 0, v.size(), 0); }

static int withLimit(const Vec &v, int low, int high, int depth) {
  if (low >= high || depth > 100)
    return depth;
  int mid = (low + high) / 2;
  return v[mid] > 0 ? withLimit(v, mid, high, depth + 1) : withLimit(v, low, mid, depth + 1);
}
int counterEndsTheRun(const Vec &v) { return withLimit(v, 0, v.size(), 0); }

static void withOutput(const Vec &v, Vec &out, int low, int high) {
  if (low > high)
    return;
  out.push_back(v[low]);
  // CHECK: :[[@LINE+1]]:3: warning: {{.*}} [vintv-no-progress]
  withOutput(v, out, low, high);
}
Vec outputGrowsForEver(const Vec &v) {
  Vec out;
  withOutput(v, out, 0, (int)v.size() - 1);
  return out;
}

static int byValue(Vec v, int low, int high) {
  if (low > high)
    return 0;
  int mid = (low + high) / 2;
  // CHECK: :[[@LINE+1]]:19: warning: {{.*}} [vintv-no-progress]
  return v[mid] + byValue(v, low, mid) + byValue(v, mid + 1, high);
}
int eachCallHasItsOwnCopy(const Vec &v) { return byValue(v, 0, (int)v.size() - 1); }

static void countDown(Vec &v, int low, int high) {
  if (low > high)
    return;
  if (v[low]-- > -50)
    return countDown(v, low, high);
  countDown(v, low + 1, high);
}
void memoryMakesProgress(Vec &v) { countDown(v, 0, (int)v.size() - 1); }

static int retry(const Vec &v, int low, int high) {
  if (low > high)
    return 0;
  return std::rand() % 2 ? v[low] + retry(v, low + 1, high) : retry(v, low, high);
}
int chanceMakesProgress(const Vec &v) { return retry(v, 0, (int)v.size() - 1); }

int loopKeepsItsMiddle(const Vec &v, int key) {
  int low = 0, high = v.size();
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: this loop {{.*}} [vintv-no-progress]
  while (low < high) {
    int mid = (low + high) / 2;
    if (v[mid] < key)
      low = mid;
    else
      high = mid;
  }
  return low;
}

static long toEqual(int low, int high) {
  if (low == high)
    return 0;
  // CHECK: :[[@LINE+1]]:14: warning: {{.*}} [vintv-no-progress]
  return 1 + toEqual(low + 2, high);
}
long stepsOverItsBaseCase() { return toEqual(0, 7); }

static long deep(int low, int high) { return low > high ? 0 : 1 + deep(low + 1, high); }
long deepButEnding() { return deep(0, 5000000); }

static int ways(const Vec &coins, int low, int high, int sum) {
  if (sum <= 0 || low > high)
    return sum == 0;
  return ways(coins, low, high, sum - coins[low]) + ways(coins, low + 1, high, sum);
}
int everyCoinIsWorthSomething(const Vec &coins) { return ways(coins, 0, (int)coins.size() - 1, 9); }

static int add(const Vec &v, int low, int high, int sum) {
  // CHECK: :[[@LINE+1]]:29: warning: {{.*}} [vintv-no-progress]
  return low > high ? sum : add(v, low, high, sum + v[low]);
}
int sumDecidesNothing(const Vec &v) { return add(v, 0, (int)v.size() - 1, 0); }
