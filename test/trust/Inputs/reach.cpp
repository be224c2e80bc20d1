#ifndef REACH
#define REACH 0
#endif

static int sum(const int *v, int low, int high) {
  return low > high ? 0 : v[low + REACH] + sum(v, low + 1, high);
}

int total() {
  int v[3] = {1, 2, 3};
  return sum(v, 0, 2);
}
