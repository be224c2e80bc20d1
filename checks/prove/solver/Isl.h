// Exact answers over the integers, from isl.
#pragma once

#include "prove/solver/Symbols.h"

#include "llvm/ADT/ArrayRef.h"

namespace vintv::prove {

/// Whether no integer point keeps all the conditions. False also where isl
/// runs out of its budget of operations.
bool hasNoSolution(Symbols &Names, llvm::ArrayRef<Linear> Conditions);

} // namespace vintv::prove
