#include "refute/Runner.h"

#include "refute/Hints.h"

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

Runner::Runner(const Subject &Studied, ir::FunctionId Entry)
    : Studied(Studied), Entry(Entry),
      Below(functionsBelow(Studied.Judged.Calls, Entry)),
      Suggested(hintsFrom(Studied.Code, Below)),
      Interpreter(Studied, Entry, Suggested) {}

Plan Trial::pinned() const {
  Plan Pinned = Inputs;
  for (const Draw &Each : Drawn)
    if (!Each.isData())
      Pinned.Fixed[Each.Name] = Each.Chosen;
  return Pinned;
}

} // namespace vintv::refute
