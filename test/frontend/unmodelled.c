// What is not modelled is named, and the rest of the function is still there.
// RUN: %vintv --print-ir %s | FileCheck %s
#include <setjmp.h>

// CHECK-LABEL: function returns_twice(
// CHECK-NEXT: unmodelled: '{{.*}}setjmp'
// CHECK: 'a[1]'
int returns_twice(jmp_buf back, int *a) { return setjmp(back) + a[1]; }
