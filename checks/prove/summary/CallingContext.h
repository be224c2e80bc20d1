// What a caller establishes at its calls of a function that it follows. Where a
// claim holds there and the function's own goals suggest no contract, this is
// tried as one. Another caller can then only open a call.
#pragma once

#include "prove/Attempt.h"

namespace vintv {

/// Bounds on the callee's inputs, and on their differences, that hold at every
/// call of it in the run.
std::vector<ir::Form> callingContextOf(Attempt &Made, ir::FunctionId Callee,
                                       llvm::ArrayRef<ir::Form> Inputs);

} // namespace vintv
