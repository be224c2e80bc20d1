int largest(const int *a, int low, int high) {
  if (low > high)
    return 0;
  int rest = largest(a, low + 1, high);
  return a[low] > rest ? a[low] : rest;
}
