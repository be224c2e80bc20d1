// From a survey to the description of an interval function.
#pragma once

#include "intervals/Candidates.h"
#include "intervals/Scope.h"
#include "intervals/Survey.h"

namespace vintv {

/// Adds the function to the scope, if it has an interval.
void addIntervalFunction(const ir::Program &Code, ir::FunctionId Id,
                         const Survey &Seen,
                         llvm::ArrayRef<LoopCandidate> Loops, Scope &Judged);

} // namespace vintv
