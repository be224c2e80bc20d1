// Copies and comparisons of bytes, in objects of any types.
#pragma once

#include "ir/ByteAlgorithms.h"
#include "refute/interpreter/MemoryOperations.h"

namespace vintv::refute {

void transferBytes(MachineState &State, MemoryOperations &Objects,
                   const ConcreteValue &From, const ConcreteValue &Count,
                   const ConcreteValue &To);

/// Gives any integer of the right sign.
ConcreteValue compareBytes(MachineState &State, MemoryOperations &Objects,
                           const ConcreteValue &Left,
                           const ConcreteValue &Count,
                           const ConcreteValue &Right, ir::ByteRule Rule);

} // namespace vintv::refute
