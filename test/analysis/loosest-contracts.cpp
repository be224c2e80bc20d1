// A contract asks no more than its settled claims need.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s

namespace a_recursion_that_a_depth_also_bounds {
static int depth, trail[64];
static void record(const int *a, int low, int high) {
  if (low > high || depth >= 64) return;
  trail[depth++] = a[low]; //: conditional n <= extent(a)
  record(a, low + 1, high);
  depth--;
}
void all(const int *a, int n) { record(a, 0, n - 1); }
}

namespace an_unsigned_counter_that_is_also_held_against_data {
using Size = unsigned long;
int best(const int *costs, const int *weights, Size low, Size count, Size step, Size unit) { //: needs 2 * count <= extent(costs) + 1, count <= extent(weights), low >= 0
  int found = 0;
  for (Size i = low; i < count; i += step)
    if (i > count % unit) found += weights[i] * costs[2 * count - 1 - i];
  return count - low < 2 || low > count ? found : best(costs, weights, low + 1, count, step, unit);
}
}
