// An engine's seed may be fixed, so no run chooses what it gives.
// RUN: not %vintv --format=json %s -- -std=c++17 | %python %S/Inputs/warned.py %s
// RUN: not %vintv --format=json %s -- -std=c++20 | %python %S/Inputs/warned.py %s
#include "Inputs/interval-functions.h"
#include <random>

namespace branch {
FAILS_IF
int run() { std::mt19937 engine(42); if (engine() % 2 != 0) return failsIf(true); return 0; }
}
namespace small_value {
FAILS_IF
int run() { std::mt19937_64 engine; if (engine() < 1000) return failsIf(true); return 0; }
}
namespace distribution {
FAILS_IF
int run() { std::minstd_rand engine(7); std::uniform_int_distribution<int> die(1, 6); if (die(engine) == 1) return failsIf(true); return 0; }
}
namespace shuffled {
FAILS_IF
int run() { std::mt19937 engine(1); Vec v{0, 1, 2, 3}; std::shuffle(v.begin(), v.end(), engine); if (v[0] == 0 && v[1] == 1) return failsIf(true); return 0; }
}
namespace whatever_it_gives { // warns
SUM
int run() {
  std::mt19937 engine(42);
  Vec v(3);
  for (int &each : v)
    if (engine() % 2 != 0) each = 1;
  std::shuffle(v.begin(), v.end(), engine);
  return sum(v, 0, v.size());
}
}
