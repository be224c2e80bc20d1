// Follows the ends of intervals through a run, for the triage of one that is
// under-constrained: which inputs set them, and whether a test of them has let
// the run through to its fault.
#pragma once

#include "refute/Loops.h"
#include "refute/observers/IntervalTracker.h"

namespace vintv::refute {

class NarrowingTracker final : public CallObserver,
                               public DecisionObserver,
                               public ProgressObserver,
                               public FaultAnnotator {
public:
  NarrowingTracker(const intervals::Scope &Judged, MachineState &State,
                   RunEnvironment &Outside)
      : Judged(Judged), Code(State.Code), Heap(State.Heap), Stack(State.Stack),
        Outside(Outside), Loops(Code), Frames(State.Stack) {}

  void reset() { Seen = {}; }

  void onEnter(ir::FunctionId Callee, llvm::ArrayRef<ConcreteValue> Arguments,
               Point Site) override;
  void onReturn(const ConcreteValue &Returned, bool HasSite) override;
  void onCompare(const ir::Instruction &Step, const ConcreteValue &Left,
                 const ConcreteValue &Right) override;
  void onBranch(const ConcreteValue &Condition) override;
  void onBackEdge() override;
  void annotate(Fault &Found, const AccessEvent *Access) override;

private:
  struct FrameNotes {
    const intervals::IntervalFunction *Own = nullptr;
    /// A bit for each interval whose loop has begun.
    uint32_t Begun = 0;
    /// The inputs behind its ends, when it was entered.
    TaintSet Ends = 0;
    /// The last tests of ends alone, since data last moved an index.
    std::array<uint32_t, 4> Guards{ir::None, ir::None, ir::None, ir::None};
    bool LapHasData = false;
    bool HasData = false;
    bool LapWasGuarded = false;
    /// Data has steered a loop of its own, or a callee's that gave a position.
    bool IsMovedByData = false;
    uint32_t LapsSinceAssignment = UINT16_MAX;
  };

  void noteEnd(const ConcreteValue &End);
  void beginLoops(const ir::Instruction &Test, const ConcreteValue &Left,
                  const ConcreteValue &Right);
  bool assignsEnd(uint32_t From);
  bool isGuarded();

  const intervals::Scope &Judged;
  const ir::Program &Code;
  Memory &Heap;
  RunStack &Stack;
  RunEnvironment &Outside;
  LoopTable Loops;
  PerFrame<FrameNotes> Frames;
  Narrowing Seen;
};

} // namespace vintv::refute
