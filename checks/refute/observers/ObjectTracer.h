// Keeps what a report says of a container: its name, where it shrank, its
// elements, and whether a sanitizer would see the fault.
#pragma once

#include "refute/interpreter/MachineState.h"
#include "refute/interpreter/RunEnvironment.h"
#include "refute/observers/FaultLog.h"

#include "llvm/ADT/StringRef.h"

namespace vintv::refute {

class ObjectTracer final : public AccessObserver,
                           public ValueObserver,
                           public InputObserver,
                           public FaultAnnotator {
public:
  ObjectTracer(MachineState &State, const RunEnvironment &Outside)
      : Code(State.Code), Heap(State.Heap), Stack(State.Stack),
        Outside(Outside) {}

  void reset();
  /// An object keeps its first name.
  void name(const ConcreteValue &Pointer, llvm::StringRef Name);
  /// How many elements of an unbounded sequence the run has needed.
  int64_t usedLength(BlockId Id) const {
    return UsedLengths.lookup(Heap[Id].First.Name);
  }

  void onAllocate(const ir::Instruction &Step,
                  const ConcreteValue &Pointer) override;
  void onGlobal(ir::GlobalId Id, const ConcreteValue &Pointer) override {
    name(Pointer, Code.Globals[Id].Name);
  }
  void onShrink(BlockId Sequence) override {
    LastShrinks[Sequence] = Stack.here();
  }
  void onAccess(AccessEvent &Access) override;
  void annotate(Fault &Found, const AccessEvent *Access) override;

private:
  bool isCaughtBySanitizer(const AccessEvent &Access) const;

  const ir::Program &Code;
  Memory &Heap;
  const RunStack &Stack;
  const RunEnvironment &Outside;
  llvm::DenseMap<BlockId, llvm::StringRef> Names;
  llvm::DenseMap<BlockId, Point> LastShrinks;
  llvm::DenseMap<StableId, int64_t> UsedLengths;
};

} // namespace vintv::refute
