// The places where a repair may change the text.
// RUN: %vintv --print-ir %s -- -std=c++20 | FileCheck %s
#include <vector>
#define LIMIT 100
#define NEXT(x) x + 1
void take(int low, int high = 7);
void walk(std::vector<int>::iterator first, int *last);

// CHECK-LABEL: function arguments(
// CHECK: add<int> low, 1  ; addend ' + 1'
// CHECK: ; loose-value 'low >> 1'
// CHECK: move<int> 100  ; value 'LIMIT'
// CHECK: move<unsigned long> {{.*}} ; value 'v.size()'
// CHECK-NEXT: convert<int>
void arguments(std::vector<int> &v, int low) {
  take(low + 1, low >> 1);
  take(LIMIT, v.size());
}

// CHECK-LABEL: function shared_text(
// CHECK-NOT: ;
// CHECK: return
void shared_text(int low) {
  const int folded = 3;
  take(NEXT(low + folded * 0) * 1);
}

// CHECK-LABEL: function positions(
// CHECK: ; comparison '<'
// CHECK: ; value 'v.end()'
// CHECK: ; value 'p + n'
void positions(std::vector<int> &v, int *p, int n) {
  if (v.begin() < v.end())
    walk(v.end(), p + n);
}

// CHECK-LABEL: function signed_size(
// CHECK: [[AT:[0-9]+]]  {{.*}} = convert<unsigned long> i from int
// CHECK: ; signed-size 'v.size()' converted at [[AT]]
bool signed_size(std::vector<int> &v, int i) { return i < v.size() - 1; }

// CHECK-LABEL: function pointer_step(
// CHECK: ; step ' + 1'
void pointer_step(std::vector<int> &v, int *p, int n) { walk(v.end(), p + n + 1); }
