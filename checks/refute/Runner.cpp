#include "refute/Runner.h"

#include "refute/Harness.h"
#include "refute/inputs/Hints.h"

namespace vintv::refute {

static std::vector<ir::FunctionId> functionsBelow(const ir::CallGraph &Calls,
                                                  ir::FunctionId Entry) {
  std::set<ir::FunctionId> Seen{Entry};
  std::vector<ir::FunctionId> Work{Entry};
  while (!Work.empty()) {
    ir::FunctionId Next = Work.back();
    Work.pop_back();
    for (ir::FunctionId Callee : Calls.callees(Next))
      if (Seen.insert(Callee).second)
        Work.push_back(Callee);
  }
  return {Seen.begin(), Seen.end()};
}

Runner::Runner(const AnalyzedProgram &Analyzed, ir::FunctionId Entry)
    : Analyzed(Analyzed), Entry(Entry),
      Below(functionsBelow(Analyzed.Judged.Calls, Entry)),
      Suggested(hintsFrom(Analyzed.Code, Below)),
      TrustsCallers(Analyzed.Judged.TrustsCallers),
      Wired(std::make_unique<Harness>(this->Analyzed, Entry, Suggested)) {}

Runner::~Runner() = default;

RunResult Runner::run(const InputPlan &Chosen, int64_t Steps, Recording How,
                      RunWatcher *Watcher) {
  Wired->Watcher = Watcher;
  RunResult Ran = Wired->run(Chosen, Steps, How);
  Spent += Ran.Steps;
  return Ran;
}

const std::vector<Draw> &Runner::drawn() const { return Wired->drawn(); }

InputPlan FailingRun::pinned() const {
  InputPlan Pinned = Inputs;
  for (const Draw &Each : Drawn)
    if (!Each.isData())
      Pinned.Fixed[Each.Name] = Each.Chosen;
  return Pinned;
}

} // namespace vintv::refute
