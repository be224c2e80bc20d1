#include "refute/search/LocalStarts.h"

#include "refute/Runner.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

using prove::ProofStatus;

static int64_t stepsFor(ProofStatus Status) {
  if (Status == ProofStatus::Proved)
    return 0;
  return isSettled(Status) ? budget::SettledExploration
                           : budget::OpenExploration;
}

/// What the claims of one function are worth.
static int64_t stepsForClaims(const AnalyzedProgram &Analyzed,
                              ir::FunctionId Id) {
  const prove::Proofs &Proved = Analyzed.Proved;
  if (!Analyzed.Judged.IsJudged[Id])
    return 0;
  int64_t Steps = 0;
  if (auto Ends = Proved.Terminations.find(Id);
      Ends != Proved.Terminations.end())
    Steps = stepsFor(Ends->second.Status);
  for (const ir::Instruction &Step : Analyzed.Code.Functions[Id].Body) {
    // A proof may rest on an assertion that some caller fails.
    if (Step.Code == ir::Op::Halt || Step.Code == ir::Op::Expect ||
        (Step.Code == ir::Op::Call && Step.Result == ir::None &&
         !Analyzed.Judged.Calls.areInOneCycle(Id, Step.function())))
      Steps = std::max(Steps, budget::SettledExploration);
    if (Step.Code == ir::Op::Access)
      if (auto Proof = Proved.Accesses.find(Step.access());
          Proof != Proved.Accesses.end())
        Steps = std::max(Steps, stepsFor(Proof->second.worst()));
  }
  return Steps;
}

std::vector<LocalStart> localStarts(const AnalyzedProgram &Analyzed) {
  const intervals::Scope &Judged = Analyzed.Judged;
  const ir::Program &Code = Analyzed.Code;
  std::set<ir::FunctionId> Wanted(Judged.Entries.begin(), Judged.Entries.end());
  for (ir::FunctionId Id : llvm::make_first_range(Judged.Functions)) {
    Wanted.insert(Id);
    Wanted.insert(Judged.Calls.callers(Id).begin(),
                  Judged.Calls.callers(Id).end());
  }
  for (const auto &Calls : llvm::make_second_range(Analyzed.Proved.OpenCalls))
    for (const prove::OpenCall &Each : Calls)
      Wanted.insert(Each.Caller);

  std::vector<int64_t> Own;
  for (ir::FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    Own.push_back(stepsForClaims(Analyzed, Id));
  std::vector<LocalStart> Starts;
  for (const std::vector<ir::FunctionId> &Cycle : Judged.Calls.components())
    for (ir::FunctionId Id : Cycle) {
      if (!Wanted.contains(Id) ||
          Code.Functions[Id].Kind >= ir::FunctionKind::Initializer)
        continue;
      int64_t Steps = 0;
      for (ir::FunctionId Near : functionsBelow(Judged.Calls, {Id, true}))
        Steps = std::max(Steps, Own[Near]);
      // A caller only has to make its calls go wrong.
      if (Steps > 0)
        Starts.push_back(
            {Id, Judged.find(Id) ? Steps : Steps / budget::ShareOfCaller});
    }
  return Starts;
}

} // namespace vintv::refute
