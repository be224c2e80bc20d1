// A table that an initializer has filled is not taken to be empty.
// RUN: %vintv %s -- -std=c++20 -DSEEDED -DENTRY=main
// RUN: %vintv %s -- -std=c++20 -DSEEDED -DENTRY=run
// RUN: not %vintv %s -- -std=c++20 -DENTRY=main | FileCheck %s
// RUN: not %vintv %s -- -std=c++20 -DENTRY=run | FileCheck %s
// CHECK: [vintv-out-of-bounds]
#include <set>
#include <vector>

static std::set<int> seen;
static void mark(int at) { seen.insert(at); }
#ifdef SEEDED
static const bool isSeeded = (mark(-1), true);
#endif

static int walk(const std::vector<int> &v, int low, int high) {
  if (seen.count(high) || high < low - 1)
    return 0;
  mark(high);
  return v[high] + walk(v, low, high - 1);
}
int ENTRY() { return walk(std::vector<int>(3), 0, 2); }
