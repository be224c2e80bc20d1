// Shows that a run never ends because it comes back to a state. Depth alone
// never shows that.
//
// When the decisions of a loop or a recursion start to repeat, the state is
// saved. If the next round differs, say in a counter, what differs is made
// unknown. A run that goes from a state to one that the first stands for, with
// no new input and no branch on an unknown value, does so for ever.
#pragma once

#include "intervals/Scope.h"
#include "refute/interpreter/MachineState.h"
#include "refute/interpreter/RunEnvironment.h"
#include "refute/observers/CycleDetector.h"
#include "refute/observers/FaultLog.h"
#include "refute/observers/Snapshot.h"

namespace vintv::refute {

class RepetitionChecker final : public CallObserver,
                                public DecisionObserver,
                                public AccessObserver,
                                public ProgressObserver {
public:
  RepetitionChecker(const intervals::Scope &Judged, MachineState &State,
                    const RunEnvironment &Outside, FaultLog &Faults)
      : Judged(Judged), State(State), Outside(Outside), Faults(Faults),
        Frames(State.Stack) {}

  /// \param Ignored Places where values were widened in vain.
  void reset(llvm::ArrayRef<Point> Ignored = {}) {
    Saved.reset();
    PassedOver = Ignored;
  }
  /// Where the state was last saved, if it was.
  Point lastSaved() const { return Saved ? Saved->Where : Point(); }

  void onCall(ir::FunctionId Callee,
              llvm::MutableArrayRef<ConcreteValue> Operands,
              llvm::ArrayRef<ConcreteValue>) override;
  void onEnter(ir::FunctionId, llvm::ArrayRef<ConcreteValue>,
               Point Site) override;
  void onReturn(const ConcreteValue &, bool HasSite) override;
  void onCompare(const ir::Instruction &, const ConcreteValue &Left,
                 const ConcreteValue &Right) override {
    addDecision((Left.Number * 8191) + Right.Number);
  }
  void onBranch(const ConcreteValue &Condition) override {
    addDecision(Condition.Number);
  }
  void onAccess(AccessEvent &Access) override {
    addDecision(Access.position());
  }
  void onBackEdge() override;

private:
  struct FrameHistory {
    /// Tells apart the frames that were at one depth.
    uint64_t Serial = 0;
    /// A digest of what it has compared and indexed.
    uint64_t Decisions = 0;
    /// Over the calls that led to this frame.
    CycleDetector Calls;
    /// The same with the call that it is making, for the callee to inherit.
    CycleDetector CallsWithNext;
    CycleDetector Rounds;
  };

  /// A state that the run may come back to.
  struct SavedState {
    StateSnapshot Contents;
    size_t Depth = 0;
    uint64_t Serial = 0;
    Point Where;
    unsigned Widenings = 0;
  };

  void addDecision(Int Decision) {
    constexpr uint64_t FnvPrime = 1099511628211;
    uint64_t &Digest = Frames.top().Decisions;
    Digest = (Digest * FnvPrime) + static_cast<uint64_t>(Decision);
  }
  /// \param Own The registers of a loop, or the operands of a call.
  void compareWithSaved(llvm::MutableArrayRef<ConcreteValue> Own, bool IsLoop);

  const intervals::Scope &Judged;
  MachineState &State;
  const RunEnvironment &Outside;
  FaultLog &Faults;
  PerFrame<FrameHistory> Frames;
  uint64_t Serials = 0;
  std::optional<SavedState> Saved;
  llvm::ArrayRef<Point> PassedOver;
};

} // namespace vintv::refute
