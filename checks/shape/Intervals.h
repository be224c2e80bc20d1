// From a survey to the description of an interval function.
#pragma once

#include "shape/Candidates.h"
#include "shape/Scope.h"
#include "shape/Survey.h"

namespace vintv {

/// Adds the function to the scope, if it has an interval.
void addIntervalFunction(const ir::Program &Code, ir::FunctionId Id,
                         const Survey &Seen,
                         llvm::ArrayRef<LoopCandidate> Loops, Scope &Judged);

} // namespace vintv
