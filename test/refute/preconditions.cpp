// What a failing run may choose, and what an unseen caller is expected to avoid.
// RUN: not %vintv %s -- -std=c++20 | grep -v '^ ' | FileCheck %s --implicit-check-not=warning:
#include <algorithm>
#include <cassert>
#include <string>
#include <vector>

using Vec = std::vector<int>;

// Each scenario has its own copy, so that no verdict is shared.
#define SUM(name)                                                              \
  static int name(const Vec &v, int low, int high) {                           \
    return low > high ? 0 : v[low] + name(v, low + 1, high);                   \
  }

SUM(forwarded)
int uncheckedEnds(const Vec &v, int low, int high) { return forwarded(v, low, high); }

SUM(halfChecked)
int onlyTheOtherSideIsChecked(const Vec &v, int n) {
  if (n <= 0)
    return 0;
  return halfChecked(v, 0, n - 1);
}

SUM(looselyChecked)
int guardLetsOneThrough(const Vec &v, int n) {
  if (n > (int)v.size())
    return 0;
  // CHECK: :[[@LINE+1]]:10: warning: {{.*}} [vintv-out-of-bounds]
  return looselyChecked(v, 0, n);
}

SUM(ownVector)
int countAlsoSetsTheSize(int n) {
  Vec v(n);
  // CHECK: :[[@LINE+1]]:10: warning: {{.*}} [vintv-out-of-bounds]
  return ownVector(v, 0, n);
}

SUM(otherEnd)
int promiseExcusesOnlyItsOwnEnd(const Vec &v, int from) {
  // CHECK: :[[@LINE+1]]:10: warning: {{.*}} [vintv-out-of-bounds]
  return otherEnd(v, from, v.size());
}

static int largest(const Vec &v, int low, int high) {
  if (low == high)
    return v[low];
  return std::max(v[low], largest(v, low + 1, high));
}
int countMayBePromisedPositive(int n) {
  Vec v(n);
  return largest(v, 0, n - 1);
}

void mergeInto(Vec &v, Vec &scratch, int low, int high) {
  if (low >= high)
    return;
  int mid = (low + high) / 2;
  mergeInto(v, scratch, low, mid);
  mergeInto(v, scratch, mid + 1, high);
  for (int k = low; k <= high; ++k)
    scratch[k] = v[k];
}

int selectNth(Vec &v, int k, int low, int high) {
  if (low == high)
    return v[low];
  int slot = low;
  for (int i = low; i < high; ++i)
    if (v[i] < v[high])
      std::swap(v[i], v[slot++]);
  std::swap(v[slot], v[high]);
  if (slot == k)
    return v[k];
  return k < slot ? selectNth(v, k, low, slot - 1) : selectNth(v, k, slot + 1, high);
}

int entryLeavesItsInterval(const int *a, int low, int high) {
  if (low > high)
    return 0;
  // CHECK: :[[@LINE+1]]:10: warning: {{.*}} [vintv-interval-escape]
  return a[high + 1] + entryLeavesItsInterval(a, low, high - 1);
}

int entryNeverEnds(const int *a, int low, int high) {
  if (low > high)
    return 0;
  // CHECK: :[[@LINE+1]]:19: warning: {{.*}} [vintv-no-progress]
  return a[low] + entryNeverEnds(a, low, high);
}

bool holds(const int *first, const int *last, int key) {
  if (first == last)
    return false;
  return *first == key || holds(first + 1, last, key);
}

bool readsItsEnd(const int *first, const int *last, int key) {
  if (first == last)
    return false;
  // CHECK: :[[@LINE+1]]:10: warning: {{.*}} [vintv-interval-escape]
  return first[2] == key || readsItsEnd(first + 1, last, key);
}

void requireNotEmpty(const Vec &v);
void requirePositive(int n);
void logProgress();

static int smallest(const Vec &v, int low, int high) {
  if (low == high)
    return v[low];
  return std::min(v[low], smallest(v, low + 1, high));
}
int unseenCodeMayGuardTheVector(const Vec &v) {
  requireNotEmpty(v);
  return smallest(v, 0, (int)v.size() - 1);
}
int unseenCodeMayGuardTheSize(const Vec &v) {
  int n = v.size();
  requirePositive(n);
  return smallest(v, 0, n - 1);
}

SUM(afterLog)
int unseenCodeThatSeesNothing() {
  Vec v(3);
  logProgress();
  // CHECK: :[[@LINE+1]]:10: warning: {{.*}} [vintv-out-of-bounds]
  return afterLog(v, 0, 3);
}

SUM(afterFault)
int earlierFaultEndsTheRun(const Vec &v) {
  int first = v[0];
  return first + afterFault(v, 0, std::max((int)v.size() - 1, 0));
}

void fail(const char *why);
int unseenCodeMayNotReturn(const Vec &v) {
  if (v.empty())
    fail("no data");
  return smallest(v, 0, (int)v.size() - 1);
}

class DefinedElsewhere {
  int onlyItsOwnerCallsIt(const Vec &v) { return smallest(v, 0, (int)v.size() - 1); }

public:
  int run(const Vec &v);
};

struct Query {
  int low, high;
};
SUM(queried)
int endsThatAreElements(const Vec &v, const std::vector<Query> &queries) {
  int total = 0;
  for (const Query &each : queries)
    total += queried(v, each.low, each.high);
  return total;
}

static void countLetters(const std::string &s, int *counts, int low, int high) {
  if (low > high)
    return;
  ++counts[s[low] - 'a'];
  countLetters(s, counts, low + 1, high);
}
int tableForAnAlphabet(const std::string &s) {
  int counts[26] = {};
  countLetters(s, counts, 0, (int)s.size() - 1);
  return counts[0];
}
