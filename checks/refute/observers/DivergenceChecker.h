// Shows that a recursion never ends because it moves away from its base case,
// as `f(low, high + 1)` does. No state repeats, so when such a run has used up
// its steps, the prover is asked whether an interval that wide ever gets back.
#pragma once

#include "refute/interpreter/Interpreter.h"
#include "refute/observers/IntervalTracker.h"

namespace vintv::refute {

class DivergenceChecker final : public ProgressObserver {
public:
  DivergenceChecker(const intervals::Scope &Judged, MachineState &State,
                    Interpreter &Executing, RunEnvironment &Outside,
                    const IntervalTracker &Intervals, FaultLog &Faults)
      : Judged(Judged), State(State), Executing(Executing), Outside(Outside),
        Intervals(Intervals), Faults(Faults) {}

  void onExhausted() override;

private:
  /// False if the run gets to no fresh frame beneath the initial call.
  bool runToNextCall();
  bool diverges(ir::FunctionId Id, const intervals::Interval &Ends,
                llvm::ArrayRef<ConcreteValue> Arguments);

  const intervals::Scope &Judged;
  MachineState &State;
  Interpreter &Executing;
  RunEnvironment &Outside;
  const IntervalTracker &Intervals;
  FaultLog &Faults;
  /// The prover's answers, by function and sign of the width. Kept between
  /// runs.
  std::map<std::pair<ir::FunctionId, int64_t>, bool> Answers;
};

} // namespace vintv::refute
