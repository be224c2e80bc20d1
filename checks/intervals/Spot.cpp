#include "intervals/Spot.h"

#include "analysis/Clients.h"
#include "analysis/ConstantGlobals.h"
#include "intervals/Directives.h"
#include "intervals/Helpers.h"
#include "intervals/Intervals.h"
#include "intervals/PrivateGlobals.h"
#include "intervals/counts/Gather.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

using ir::FunctionId;

static void findEntries(const ir::Program &Code, Scope &Judged) {
  const ir::CallGraph &Calls = Judged.Calls;
  std::vector<FunctionId> Leaves;
  for (FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    if (Judged.find(Id) ||
        (Judged.IsNearInterval[Id] && Code.Functions[Id].hasAccess()))
      Leaves.push_back(Id);
  std::vector<bool> Leads = Calls.above(Leaves);

  std::vector<FunctionId> CalledFromOutside;
  for (FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    if (Leads[Id] && llvm::any_of(Calls.callers(Id), [&](FunctionId Caller) {
          return !Calls.areInOneCycle(Caller, Id);
        }))
      CalledFromOutside.push_back(Id);
  std::vector<bool> IsCalled = Calls.below(CalledFromOutside);
  for (FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    if (Leads[Id] && !IsCalled[Id] && Code.Functions[Id].isDefined())
      Judged.Entries.push_back(Id);
}

void spot(ir::Program &Code, Scope &Judged, Summarizer SummaryOf) {
  for (FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    addIntervalFunction(Code, Id, SummaryOf, Judged);
  applyDirectives(Code, Judged);
  Judged.IsJudged = Judged.IsNearInterval = findJudgedFunctions(Code, Judged);
  for (FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    if (Judged.Asked.JudgesAll && Code.Functions[Id].hasAccess() &&
        Code.Functions[Id].Kind < ir::FunctionKind::Initializer)
      Judged.IsJudged[Id] = true;
  if (Judged.isEmpty()) {
    Judged.KeepsShape.resize(Code.Globals.size());
    Judged.IsUntouched.resize(Code.Globals.size());
    return;
  }
  counts::gatherCounts(Code, Judged);
  Judged.IsPrivateToJudged = findPrivateGlobals(Code, Judged);
  for (analysis::Modification Worst :
       analysis::findGlobalModifications(Code, Judged.Calls)) {
    Judged.KeepsShape.push_back(Worst != analysis::Modification::Shape);
    Judged.IsUntouched.push_back(Worst == analysis::Modification::Nothing);
  }
  findEntries(Code, Judged);
  Judged.Clients = analysis::addClients(Code, Judged.Entries);
  if (!Judged.Clients.empty()) {
    Judged.Calls = ir::CallGraph(Code);
    Judged.IsJudged.resize(Code.Functions.size());
    Judged.IsNearInterval.resize(Code.Functions.size());
  }
}

} // namespace vintv::intervals
