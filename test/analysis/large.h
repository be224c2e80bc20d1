// For scenarios with functions that are too large to follow in place.
#define SUM                                                                    \
  static int sum(const int *a, int low, int high) {                            \
    return low > high ? 0 : a[low] + sum(a, low + 1, high);                    \
  }
static volatile int Sink;
#define TEN(x) x x x x x x x x x x
static void ballast() { TEN(TEN(TEN(Sink = 1; Sink = 2; Sink = 3;))) }
#define LARGE TEN(TEN(Sink = 1;)) ballast();
// Keeps the search for a failing run from hiding what the prover says.
static bool gate() {
  unsigned hash = 1;
  for (int i = 0; i < 3000000; ++i) hash = hash * hash + i;
  return hash != 12345;
}
