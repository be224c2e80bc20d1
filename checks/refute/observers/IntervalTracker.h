// Finds the initial call of a run, freezes its intervals, and marks each access
// that leaves them. It must come before the other observers, which ask it.
#pragma once

#include "refute/AnalyzedProgram.h"
#include "refute/Run.h"
#include "refute/interpreter/MachineState.h"
#include "refute/interpreter/RunEnvironment.h"
#include "refute/observers/FaultLog.h"

namespace vintv::refute {

class IntervalTracker final : public CallObserver,
                              public AccessObserver,
                              public FaultAnnotator {
public:
  IntervalTracker(const AnalyzedProgram &Analyzed, MachineState &State,
                  RunEnvironment &Outside)
      : Analyzed(Analyzed), Heap(State.Heap), Stack(State.Stack),
        Outside(Outside) {}

  /// Starts a run. A plain one has only its initial calls described.
  void reset(Recording How);

  /// A run may start beneath what would be its initial call.
  bool ClaimsIntervals = true;

  /// Empty outside an initial call.
  const std::optional<Activation> &initialCall() const { return Initial; }
  /// How many frames lie outside that call.
  size_t initialDepth() const { return InitialDepth; }
  /// Whether the call that is being entered or left is the initial one.
  bool isAtInitialCall() const {
    return Initial && InitialDepth == Stack.depth();
  }
  /// The call that is being entered.
  /// \pre The run is not plain.
  const Activation &enteredCall() const {
    assert(Mode != Recording::Plain);
    return Entered;
  }
  bool hasMetInterval() const { return HasMetInterval; }

  void onEnter(ir::FunctionId Callee, llvm::ArrayRef<ConcreteValue> Arguments,
               Point Site) override;
  void onReturn(const ConcreteValue &, bool) override { endFinishedCall(); }
  void onUnwind() override { endFinishedCall(); }
  void onAccess(AccessEvent &Access) override;
  void annotate(Fault &Found, const AccessEvent *) override;

private:
  struct FrozenPositions {
    BlockId Block;
    Int First;
    Int Last;
  };

  Activation describe(ir::FunctionId Callee,
                      llvm::ArrayRef<ConcreteValue> Arguments, Point Site);
  void freeze(Activation Call);
  void endFinishedCall();
  bool leavesInterval(const AccessEvent &Access) const;

  const AnalyzedProgram &Analyzed;
  Memory &Heap;
  const RunStack &Stack;
  RunEnvironment &Outside;

  Recording Mode = Recording::Plain;
  Activation Entered;
  std::optional<Activation> Initial;
  size_t InitialDepth = 0;
  llvm::SmallVector<FrozenPositions, 4> Frozen;
  bool HasMetInterval = false;
};

} // namespace vintv::refute
