static int sum(const int *a, int low, int high) {
  return low > high ? 0 : a[low] + sum(a, low + 1, high);
}
int wrong(void) {
  int a[2] = {0};
  return sum(a, 0, 2);
}
static int last(const int *a, int low, int high) {
  return low >= high ? a[low] : last(a, low + 1, high);
}
int window(const int *samples, int width) { return last(samples, 0, width - 1); }
