// The instructions that measure a vector or a string, or change its size.
#pragma once

#include "refute/interpreter/MemoryOperations.h"

namespace vintv::refute {

class SequenceOperations {
public:
  SequenceOperations(MachineState &State, MemoryOperations &Objects,
                     RunEnvironment &Outside)
      : Code(State.Code), Heap(State.Heap), Status(State.Status),
        Stack(State.Stack), Observers(State.Observers), Objects(Objects),
        Outside(Outside) {}

  ConcreteValue size(const ConcreteValue &Pointer);
  ConcreteValue splice(const ir::Instruction &Step);
  ConcreteValue resize(const ir::Instruction &Step);

private:
  /// For new elements that are all alike, and can wait until they are used.
  Fill fillOf(const ir::Instruction &Step);
  /// Makes them one by one. False if the run is over or out of steps.
  bool newElements(const ir::Instruction &Step, BlockId Into, int64_t Count,
                   llvm::SmallVectorImpl<ConcreteValue> &Made);
  void reportShrink(BlockId Id);

  const ir::Program &Code;
  Memory &Heap;
  RunStatus &Status;
  const RunStack &Stack;
  const ObserverLists &Observers;
  MemoryOperations &Objects;
  RunEnvironment &Outside;
};

} // namespace vintv::refute
