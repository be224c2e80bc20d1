// Keeps the calls that lead to a fault, with their arguments and intervals.
#pragma once

#include "refute/observers/IntervalTracker.h"

namespace vintv::refute {

class CallTracer final : public CallObserver, public FaultAnnotator {
public:
  CallTracer(const RunStack &Stack, const IntervalTracker &Intervals)
      : Stack(Stack), Intervals(Intervals), Calls(Stack) {}

  void onEnter(ir::FunctionId, llvm::ArrayRef<ConcreteValue>, Point) override {
    Calls.enter(Intervals.enteredCall());
  }
  void annotate(Fault &Found, const AccessEvent *) override {
    for (size_t Frame = 0; Frame < Stack.depth(); ++Frame)
      Found.Stack.push_back(Calls[Frame]);
  }

private:
  const RunStack &Stack;
  const IntervalTracker &Intervals;
  PerFrame<Activation> Calls;
};

} // namespace vintv::refute
