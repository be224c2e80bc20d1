// The state in which a run finds each global: as its initializer left it, or,
// if earlier calls may have changed it, with contents that are inputs.
#pragma once

#include "intervals/Scope.h"
#include "refute/inputs/UnseenCode.h"
#include "refute/interpreter/Interpreter.h"

namespace vintv::refute {

class GlobalVariables {
public:
  GlobalVariables(const intervals::Scope &Judged, MachineState &State,
                  Interpreter &Executing, UnseenCode &Unseen)
      : Judged(Judged), Code(State.Code), Heap(State.Heap),
        Observers(State.Observers), Executing(Executing), Unseen(Unseen) {}

  /// \param Afresh No code has run before the entry.
  void reset(bool Afresh);
  /// Runs the initializers that do more than fill their global, if the run
  /// starts afresh. The other globals can wait until they are used.
  void runStaticInitializers();

  ConcreteValue pointerTo(ir::GlobalId Id);
  /// Pointers to those that the run has used, in that order.
  llvm::ArrayRef<ConcreteValue> used() const { return Pointers; }
  /// Of those, the ones that some code may change.
  llvm::SmallVector<ConcreteValue> modifiable() const;
  /// What the run has spent on filling tables, which its own steps leave out.
  int64_t stepsForTables() const { return StepsForTables; }

private:
  bool initialize(ir::GlobalId Id);
  /// For an under-constrained run, makes a counted array agree with its count.
  void applyCounts(ir::GlobalId Id, const ConcreteValue &Pointer);
  /// Keeps the sizes of a container, and makes its elements inputs.
  void havocElements(ConcreteValue Held, StableId Name);

  const intervals::Scope &Judged;
  const ir::Program &Code;
  Memory &Heap;
  const ObserverLists &Observers;
  Interpreter &Executing;
  UnseenCode &Unseen;

  bool StartsAfresh = false;
  int64_t StepsForTables = 0;
  /// In step with each other.
  std::vector<ir::GlobalId> Used;
  std::vector<ConcreteValue> Pointers;
  llvm::DenseMap<ir::GlobalId, ConcreteValue> ById;
};

} // namespace vintv::refute
