// Sizes and values that a program's own text suggests trying.
#pragma once

#include "ir/Program.h"
#include "refute/inputs/Inputs.h"

#include "llvm/ADT/ArrayRef.h"

namespace vintv::refute {

/// From the constants, array lengths and narrow types of these functions.
Hints hintsFrom(const ir::Program &Code,
                llvm::ArrayRef<ir::FunctionId> Functions);

} // namespace vintv::refute
