// Maps and sets: a row of entries in the order of their arrival.
#pragma once

#include "refute/interpreter/MemoryOperations.h"

namespace vintv::refute {

/// A pointer to the entry, or null.
ConcreteValue lookUpEntry(MachineState &State, MemoryOperations &Objects,
                          ir::TableKind Kind,
                          llvm::ArrayRef<ConcreteValue> Arguments);

} // namespace vintv::refute
