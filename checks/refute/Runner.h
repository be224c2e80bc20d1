// Runs of one entry, paid for out of one budget.
#pragma once

#include "refute/AnalyzedProgram.h"
#include "refute/Budgets.h"
#include "refute/Run.h"
#include "refute/Start.h"
#include "refute/inputs/Inputs.h"

#include <memory>

namespace vintv::refute {

class Harness;
class RunWatcher;

/// As in Runner::Below.
std::vector<ir::FunctionId> functionsBelow(const ir::CallGraph &Calls,
                                           Start From);

class Runner {
public:
  Runner(const AnalyzedProgram &Analyzed, Start From);
  ~Runner();
  Runner(const Runner &) = delete;
  Runner &operator=(const Runner &) = delete;

  RunResult run(const InputPlan &Chosen, int64_t Steps,
                Recording How = Recording::Plain,
                RunWatcher *Watcher = nullptr);
  /// The inputs of the last run.
  const std::vector<Draw> &drawn() const;

  /// The input that gives a quantity of the entry its value, if one does.
  std::optional<Draw> inputBehind(const ir::Quantity &What);

  const AnalyzedProgram Analyzed;
  const ir::FunctionId Entry;
  const bool IsUnderconstrained;
  /// The entry and all that may run beneath it, in ascending order. For an
  /// under-constrained run, only the nearest of those.
  const std::vector<ir::FunctionId> Below;
  const Hints Suggested;
  /// As in FixedArguments.h.
  const std::map<StableId, Int> Fixed;
  /// The steps of all runs so far.
  int64_t Spent = 0;
  /// Whether a fault that rests on unusual containers is passed over.
  bool TrustsCallers;

private:
  std::unique_ptr<Harness> Wired;
};

/// A run with a fault, and all that is needed to vary it.
struct FailingRun {
  InputPlan Inputs;
  std::vector<Draw> Drawn;
  RunResult Ran;
  FaultKind Kind = FaultKind::OutOfBounds;

  const Fault &fault() const { return *Ran.fault(Kind); }
  /// Enough for this run and for ones like it.
  int64_t steps() const { return (2 * Ran.Steps) + budget::SpareSteps; }
  /// The same plan, with all but the data fixed as they were drawn.
  InputPlan pinned() const;
};

} // namespace vintv::refute
