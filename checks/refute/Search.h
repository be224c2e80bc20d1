// Tries inputs on an entry, the smallest first.
#pragma once

#include "refute/Runner.h"

namespace vintv::refute {

/// What the proof has left undone beneath an entry.
struct Shortfall {
  bool IsOpen = false;
  /// The length of an array that may be overrun when it is full, or 0.
  Int FullLength = 0;
};

/// One failing run for each fault. The effort follows the shortfall.
std::vector<Trial> search(Runner &Runs, const Shortfall &Left);
/// Whether a short search from the entry finds any fault.
bool failsOnSmallInputs(Runner &Runs);

} // namespace vintv::refute
