// Shows that a loop or a recursion ends, by a lexicographic ranking function
// that is guessed from its own guards and variables (after Bradley, Manna and
// Sipma, and Alias, Darte, Feautrier and Gonnord). In
//
//   while (low < high) { mid = ...; if (...) low = mid + 1; else high = mid; }
//
// the guard suggests `high - low`, which is positive and falls on each lap.
#pragma once

#include "prove/domain/AnalysisContext.h"

namespace vintv::prove {

/// A lap of a loop, or a recursive call. Each state has the same keys for the
/// same variables.
struct Transition {
  /// Number the invariants that it leaves and arrives at.
  uint32_t From = 0;
  uint32_t To = 0;
  /// The cells as the invariant has them.
  const State *Before = nullptr;
  /// Also knows all that held before.
  const State *After = nullptr;
};

/// Whether no run takes the transitions for ever. If that hangs only on where
/// the run starts, the journal gets a condition to try there.
/// \param First The state in which the loop or the recursion begins.
/// \param FirstPrivate Older symbols never change from one step to the next.
bool terminates(AnalysisContext &Run, ir::FunctionId Owner, const State &First,
                std::vector<Transition> Steps, Symbol FirstPrivate);

} // namespace vintv::prove
