#include "sum.h"

int same_line(void) {
  int a[2] = {1, 2};
  return sum(a, 0, 2); // NOLINT
}

int next_line(void) {
  int a[2] = {1, 2};
  // NOLINTNEXTLINE(vintv-out-of-bounds)
  return sum(a, 0, 2);
}

// NOLINTBEGIN(vintv-*)
int block(void) {
  int a[2] = {1, 2};
  return sum(a, 0, 2);
}
// NOLINTEND(vintv-*)

int other_check(void) {
  int a[2] = {1, 2};
  return sum(a, 0, 2); // NOLINT(vintv-no-progress)
}
