// Tries inputs on an entry: all the small ones in order, as SmallCheck does,
// then random ones, far values, and the sizes that the program's text suggests.
#pragma once

#include "refute/Runner.h"

namespace vintv::refute {

/// What the proof has left undone beneath an entry.
struct ProofGap {
  bool IsOpen = false;
  /// The length of an array that may be overrun when it is full, or 0.
  Int FullLength = 0;
};

struct SearchResult {
  /// One for each fault.
  std::vector<FailingRun> Failing;
  /// Whether even the simplest run has used up its steps or its stack.
  bool IsCutShort = false;
};

/// The effort follows the gap.
/// \param LeftOut As in InputPlan.
SearchResult search(Runner &Runs, const ProofGap &Gap,
                    llvm::ArrayRef<Point> LeftOut = {});
/// Whether a short search from the entry finds any fault.
bool failsOnSmallInputs(Runner &Runs);

} // namespace vintv::refute
