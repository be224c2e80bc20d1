// The instructions on pointers and objects. One that goes through a vague
// pointer gives an unknown value; one through a bad pointer abandons the run.
#pragma once

#include "refute/interpreter/MachineState.h"
#include "refute/interpreter/Overlays.h"
#include "refute/interpreter/RunEnvironment.h"

namespace vintv::refute {

inline ConcreteValue offsetBy(ConcreteValue Pointer,
                              const ConcreteValue &Count) {
  if (!Pointer.isPointer() && !Pointer.isOverlay())
    return Pointer;
  if (!Count.isInteger())
    return ConcreteValue::somewhereIn(Pointer.Block, /*IsMoved=*/true);
  // Addresses wrap, so that adding the largest `size_t` steps back by one.
  Pointer.Number = static_cast<int64_t>(
      Pointer.Number +
      (Count.Number * (Pointer.isOverlay() ? Pointer.Stride : 1)));
  Pointer.From |= Count.From;
  return Pointer;
}

inline bool isValidSize(const ConcreteValue &Count) {
  return Count.isInteger() && Count.Number >= 0 && Count.Number <= MaxSize;
}

class MemoryOperations {
public:
  MemoryOperations(MachineState &State, RunEnvironment &Outside)
      : Code(State.Code), Heap(State.Heap), Status(State.Status),
        Stack(State.Stack), Observers(State.Observers), Outside(Outside),
        Casts(State.Code, State.Heap) {}

  void reset() { WrappedBlock = ir::None; }

  ConcreteValue allocate(const ir::Instruction &Step);
  ConcreteValue release(const ConcreteValue &Pointer);
  /// The record or the sequence behind a pointer.
  std::optional<BlockId> objectAt(const ConcreteValue &Pointer, BlockKind Kind);
  ConcreteValue field(const ConcreteValue &Pointer, ir::TypeId Record,
                      uint32_t Position);
  ConcreteValue enclosing(const ConcreteValue &Pointer, ir::TypeId Outer);
  ConcreteValue elements(const ConcreteValue &Pointer);
  /// The same address, as a pointer to that type.
  ConcreteValue cast(const ConcreteValue &Pointer, ir::TypeId Pointee);

  /// Makes so many elements unknown.
  ConcreteValue clobber(const ConcreteValue &Pointer, ir::TypeId Type,
                        const ConcreteValue &Count);
  /// A pointer of that type to somewhere in the object, as to a union's member.
  ConcreteValue within(const ConcreteValue &Pointer, ir::TypeId Type);
  /// What a function gave when it was asked for so many objects.
  ConcreteValue requested(const ir::Instruction &Step);

  ConcreteValue load(const ConcreteValue &Pointer);
  ConcreteValue store(const ConcreteValue &Pointer, const ConcreteValue &Held);
  /// Makes an object of that type zero or unknown.
  ConcreteValue refill(const ConcreteValue &Pointer, ir::TypeId Type,
                       FillKind Kind);

  ConcreteValue distance(const ConcreteValue &To, const ConcreteValue &From);
  /// -1, 0 or 1. Nothing where the answer depends on the addresses.
  /// \param IsOrdered The test is more than one of equality.
  std::optional<int> comparePointers(const ConcreteValue &Left,
                                     const ConcreteValue &Right,
                                     bool IsOrdered);
  /// Whether the block is an empty vector, and a pointer before its null start
  /// was taken to be above it.
  bool hasWrappedBelow(BlockId Id) const { return Id == WrappedBlock; }

private:
  const ir::Program &Code;
  Memory &Heap;
  RunStatus &Status;
  const RunStack &Stack;
  const ObserverLists &Observers;
  RunEnvironment &Outside;
  Overlays Casts;
  BlockId WrappedBlock = ir::None;
};

} // namespace vintv::refute
