int opaque(void);

static int sum(const int *a, int low, int high) {
  if (low > high)
    return 0;
  return a[high - opaque()] + sum(a, low, high - 1);
}

int total(void) {
  int a[4] = {1, 2, 3, 4};
  return sum(a, 0, 3);
}
