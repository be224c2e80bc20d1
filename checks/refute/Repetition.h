// Tells that a run has come back to a state that it was in.
#pragma once

#include "refute/Memory.h"

namespace vintv::refute {

/// Spots a period in a stream of digests, by Brent's method. It only suggests:
/// equal digests need not mean equal states.
struct Rhythm {
  Key Remembered = 0;
  uint32_t Age = 0;
  uint32_t Window = 1;
  /// How long the stream has kept coming back to the remembered digest.
  uint32_t Kept = 0;

  /// Whether the digest ends a round, and the rounds have lasted a while.
  bool repeats(Key Digest) {
    ++Age;
    if (Digest == Remembered) {
      Kept += Age;
      Age = 0;
      return Kept >= 8;
    }
    if (Age >= Window)
      *this = {.Remembered = Digest, .Window = 2 * Window};
    return false;
  }
};

/// Some values, and the memory as it was.
struct Snapshot {
  std::vector<Value> Roots;
  std::vector<Block> Blocks;
};

/// Whether the roots lead to a state that the earlier one stands for: the same,
/// wherever that was known. If not, what differs is made unknown, so that a
/// counter that decides nothing will not differ next time.
bool coversOrWidens(const Snapshot &Earlier, llvm::MutableArrayRef<Value> Roots,
                    Memory &Now);

} // namespace vintv::refute
