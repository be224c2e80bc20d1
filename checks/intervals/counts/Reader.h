// Reads a function's facts off its instructions, in one pass.
#pragma once

#include "intervals/counts/Facts.h"

#include "llvm/ADT/ArrayRef.h"

namespace vintv::intervals::counts {

/// \param Known By function, the facts so far. A call of a function that only
/// computes its result, or allocates it, stands for that result.
FunctionFacts readFacts(const ir::Program &Code, ir::FunctionId Id,
                        bool IsRecursive, llvm::ArrayRef<FunctionFacts> Known);

} // namespace vintv::intervals::counts
