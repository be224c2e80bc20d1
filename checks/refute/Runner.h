// Runs of one entry, paid for out of one budget.
#pragma once

#include "refute/Machine.h"

namespace vintv::refute {

class Runner {
public:
  Runner(const Subject &Studied, ir::FunctionId Entry);
  Runner(const Runner &) = delete;
  Runner &operator=(const Runner &) = delete;

  Outcome run(const Plan &Chosen, int64_t Steps,
              Recording How = Recording::Plain) {
    Outcome Ran = Interpreter.run(Chosen, Steps, How);
    Spent += Ran.Steps;
    return Ran;
  }
  /// The inputs of the last run.
  const std::vector<Draw> &drawn() const { return Interpreter.drawn(); }

  const Subject Studied;
  const ir::FunctionId Entry;
  /// The entry and all that may run beneath it, in ascending order.
  const std::vector<ir::FunctionId> Below;
  const Hints Suggested;
  /// The steps of all runs so far.
  int64_t Spent = 0;

private:
  Machine Interpreter;
};

/// A run with a fault, and all that is needed to vary it.
struct Trial {
  Plan Inputs;
  std::vector<Draw> Drawn;
  Outcome Ran;
  FaultKind Kind = FaultKind::OutOfBounds;

  const Fault &fault() const { return *Ran.fault(Kind); }
  /// Enough for this run and for ones like it.
  int64_t steps() const { return (2 * Ran.Steps) + 2000; }
  /// The same plan, with all but the data fixed as they were drawn.
  Plan pinned() const;
};

} // namespace vintv::refute
