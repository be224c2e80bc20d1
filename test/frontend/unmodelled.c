// What is not modelled is named, and the rest of the function is still there.
// RUN: %vintv --print-ir %s | FileCheck %s
#include <setjmp.h>

// CHECK-LABEL: function enters_a_loop(
// CHECK-NEXT: unmodelled: a jump into a loop
// CHECK: 'a[i]'
void enters_a_loop(int *a, int i) {
  goto inside;
  while (i < 3) {
    a[i] = 0;
  inside:
    ++i;
  }
}

// CHECK-LABEL: function switches_into_a_loop(
// CHECK-NEXT: unmodelled: a jump into a loop
void switches_into_a_loop(int n) {
  switch (n % 2) {
  case 0:
    do {
      --n;
    case 1:
      --n;
    } while (n > 0);
  }
}

// CHECK-LABEL: function leaves_a_loop(
// CHECK-NOT: unmodelled
void leaves_a_loop(int n) {
again:
  while (n > 0)
    if (--n % 2)
      goto again;
}

// CHECK-LABEL: function assembly(
// CHECK-NEXT: unmodelled: inline assembly
void assembly(int n) { __asm__("" : "+r"(n)); }

// CHECK-LABEL: function returns_twice(
// CHECK-NEXT: unmodelled: '{{.*}}setjmp'
int returns_twice(jmp_buf back) { return setjmp(back); }

// CHECK-LABEL: function computed(
// CHECK-NEXT: unmodelled: {{.*}}
void computed(void) {
  void *to = &&end;
  goto *to;
end:;
}
