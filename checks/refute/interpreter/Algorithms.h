// The library's algorithms, on real element values.
#pragma once

#include "refute/interpreter/MemoryOperations.h"

namespace vintv::refute {

ConcreteValue runAlgorithm(MachineState &State, MemoryOperations &Objects,
                           ir::AlgorithmKind Kind, const ir::Type &Element,
                           llvm::ArrayRef<ConcreteValue> Arguments);

} // namespace vintv::refute
