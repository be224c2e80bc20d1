// Which inputs the code tests, so that triage can tell one that a guard lets
// through from one that nothing checks.
#pragma once

#include "refute/observers/IntervalTracker.h"

namespace vintv::refute {

class GuardTracker final : public CallObserver,
                           public DecisionObserver,
                           public FaultAnnotator {
public:
  GuardTracker(const intervals::Scope &Judged, const RunStack &Stack,
               const IntervalTracker &Intervals)
      : Judged(Judged), Stack(Stack), Intervals(Intervals),
        ComparedInFrame(Stack) {}

  void reset() { Bounding = Guarded = Keys = 0; }
  /// As in RunResult.
  TaintSet bounding() const { return Bounding; }
  TaintSet guarded() const { return Guarded; }
  TaintSet keys() const { return Keys; }

  void onEnter(ir::FunctionId, llvm::ArrayRef<ConcreteValue>, Point) override {
    ComparedInFrame.enter(0);
  }
  void onCompare(const ir::Instruction &Step, const ConcreteValue &Left,
                 const ConcreteValue &Right) override {
    TaintSet From = Left.From | Right.From;
    if ((From & FromAnyElement) != 0)
      Keys |= From;
    if ((From & FromAnyElement) != 0 || !Judged.IsJudged[Stack.top().Function])
      return;
    ComparedInFrame.top() |= From;
    if (!Step.Args[0].isConstant() && !Step.Args[1].isConstant())
      Bounding |= From;
  }
  void onBranch(const ConcreteValue &Condition) override {
    if (!Intervals.initialCall())
      Guarded |= Condition.From;
  }
  void annotate(Fault &Found, const AccessEvent *) override {
    Found.Bounding = ComparedInFrame.top();
  }

private:
  const intervals::Scope &Judged;
  const RunStack &Stack;
  const IntervalTracker &Intervals;
  PerFrame<TaintSet> ComparedInFrame;
  TaintSet Bounding = 0;
  TaintSet Guarded = 0;
  TaintSet Keys = 0;
};

} // namespace vintv::refute
