#include "refute/Runner.h"

#include "refute/Harness.h"
#include "refute/inputs/FixedArguments.h"
#include "refute/inputs/Hints.h"

namespace vintv::refute {

std::vector<ir::FunctionId> functionsBelow(const ir::CallGraph &Calls,
                                           Start From) {
  std::set<ir::FunctionId> Seen{From.Function};
  std::vector<ir::FunctionId> Level{From.Function};
  for (unsigned Depth = 0; !Level.empty(); ++Depth)
    for (ir::FunctionId Caller : std::exchange(Level, {}))
      for (ir::FunctionId Callee : Calls.callees(Caller)) {
        bool IsFar = Depth >= budget::DeepestNearbyCall ||
                     (Depth > 0 && Seen.size() >= budget::MostNearbyFunctions);
        if (!(From.IsUnderconstrained && IsFar) && Seen.insert(Callee).second)
          Level.push_back(Callee);
      }
  return {Seen.begin(), Seen.end()};
}

Runner::Runner(const AnalyzedProgram &Analyzed, Start From)
    : Analyzed(Analyzed), Entry(From.Function),
      IsUnderconstrained(From.IsUnderconstrained),
      Below(functionsBelow(Analyzed.Judged.Calls, From)),
      Suggested(hintsFrom(Analyzed.Code, Below)),
      Fixed(fixedArguments(Analyzed.Code, Analyzed.Judged, Entry)),
      TrustsCallers(Analyzed.Judged.Asked.TrustsCallers),
      Wired(std::make_unique<Harness>(this->Analyzed, From, Suggested)) {}

Runner::~Runner() = default;

RunResult Runner::run(const InputPlan &Chosen, int64_t Steps, Recording How,
                      RunWatcher *Watcher) {
  Wired->Watcher = Watcher;
  RunResult Ran = Wired->run(Chosen, Steps, How);
  Spent += Ran.Steps;
  return Ran;
}

const std::vector<Draw> &Runner::drawn() const { return Wired->drawn(); }

std::optional<Draw> Runner::inputBehind(const ir::Quantity &What) {
  return Wired->inputBehind(What);
}

InputPlan FailingRun::pinned() const {
  InputPlan Pinned = Inputs;
  for (const Draw &Each : Drawn)
    if (!Each.isData())
      Pinned.Fixed[Each.Name] = Each.Chosen;
  return Pinned;
}

} // namespace vintv::refute
