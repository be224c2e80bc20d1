// A warning that rests on an entry's unusual container says so, and no other does.
// RUN: not %vintv %s -- -std=c++20 | grep -v '^ ' | FileCheck %s --implicit-check-not='this rests on'
#include "Inputs/interval-functions.h"

namespace empty {
TOP
// CHECK: :[[@LINE+1]]:5: note: this rests on a call of 'best' in which 'items' is empty; if there is none, say so with the comment '{{vintv}}: requires !items.empty()', or use --trust-callers
int best(const Vec &items) { return top(items, 0, LAST(items)); }
}
namespace uneven {
static int dot(const Vec &a, const Vec &b, int low, int high) {
  return low > high ? 0 : a[low] * b[low] + dot(a, b, low + 1, high);
}
// CHECK: :[[@LINE+1]]:5: note: this rests on a call of 'product' in which 'y' is {{.*}} requires x.size() <= y.size()'
int product(const Vec &x, const Vec &y) { return dot(x, y, 0, LAST(x)); }
}
namespace ordinary {
SUM
// CHECK: :[[@LINE+1]]:34: warning:
int total(const Vec &v) { return sum(v, 0, v.size()); }
}
