// Spots a period in a stream of digests, by Brent's algorithm. It only suggests
// one: equal digests need not mean equal states.
#pragma once

#include "refute/Budgets.h"

namespace vintv::refute {

class CycleDetector {
public:
  /// Whether the digest ends a round, and the rounds have lasted a while.
  bool repeats(uint64_t Digest) {
    ++Age;
    if (Digest == Remembered) {
      Kept += Age;
      Age = 0;
      return Kept >= budget::RoundsBeforeSnapshot;
    }
    if (Age >= Window) {
      Remembered = Digest;
      Age = Kept = 0;
      Window *= 2;
    }
    return false;
  }

private:
  uint64_t Remembered = 0;
  uint32_t Age = 0;
  uint32_t Window = 1;
  /// How long the stream has kept coming back to the remembered digest.
  uint32_t Kept = 0;
};

} // namespace vintv::refute
