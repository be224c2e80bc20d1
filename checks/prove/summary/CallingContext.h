// What a caller establishes at its calls of a function that it follows. Where a
// claim holds there and the function's own goals suggest no contract, this is
// tried as one. Another caller can then only open a call.
#pragma once

#include "prove/Attempt.h"

namespace vintv::prove {

struct CallingContext {
  /// On the callee's inputs, and on their differences.
  std::vector<ir::Form> Bounds;
  /// Fix the flags for which the caller's whole file passes one value. That may
  /// keep its runs from an access, which another file must then not lose.
  std::vector<ir::Form> Flags;

  bool isEmpty() const { return Bounds.empty() && Flags.empty(); }
};

/// What holds at every call of the function in the run.
CallingContext callingContextOf(Attempt &Made, ir::FunctionId Callee,
                                const Summary &Known);

} // namespace vintv::prove
