// Records what the code works on, to compare it with a repair.
#pragma once

#include "refute/observers/IntervalTracker.h"

namespace vintv::refute {

class CoverageRecorder final : public CallObserver, public AccessObserver {
public:
  CoverageRecorder(const intervals::Scope &Judged, MachineState &State,
                   const IntervalTracker &Intervals)
      : Judged(Judged), Code(State.Code), Heap(State.Heap), Stack(State.Stack),
        Intervals(Intervals) {}

  void reset() { Covered = {}; }
  /// \param Returned What the entry returned.
  RunCoverage finish(const ConcreteValue &Returned);

  void onEnter(ir::FunctionId, llvm::ArrayRef<ConcreteValue>,
               Point Site) override;
  void onReturn(const ConcreteValue &Returned, bool) override;
  void onAccess(AccessEvent &Access) override;

private:
  const intervals::Scope &Judged;
  const ir::Program &Code;
  Memory &Heap;
  const RunStack &Stack;
  const IntervalTracker &Intervals;
  RunCoverage Covered;
};

} // namespace vintv::refute
