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
  if (!Analyzed.Judged.IsNearInterval[Id])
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

/// For a function that only `--scope=all` looks at. Its own accesses are worth
/// a search, and so are the calls that it may get wrong.
static int64_t stepsForPlainFunction(const AnalyzedProgram &Analyzed,
                                     ir::FunctionId Id, bool HasOpenCall) {
  auto StepsOfAccesses = [&](ir::FunctionId Owner) {
    int64_t Steps = 0;
    for (const ir::Instruction &Step : Analyzed.Code.Functions[Owner].Body)
      if (Step.Code == ir::Op::Access)
        if (auto Proof = Analyzed.Proved.Accesses.find(Step.access());
            Proof != Analyzed.Proved.Accesses.end())
          Steps = std::max(Steps, stepsFor(Proof->second.Bounds));
    return Steps;
  };
  int64_t Steps = HasOpenCall ? budget::OpenExploration : StepsOfAccesses(Id);
  for (ir::FunctionId Callee : Analyzed.Judged.Calls.callees(Id))
    if (StepsOfAccesses(Callee) == budget::OpenExploration)
      Steps = std::max(Steps, budget::SettledExploration);
  return Steps / budget::ShareOfPlainFunction;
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
  std::set<ir::FunctionId> HasOpenCall;
  for (const auto &[Holder, Calls] : Analyzed.Proved.OpenCalls)
    for (const prove::OpenCall &Each : Calls)
      (Judged.IsNearInterval[Holder] ? Wanted : HasOpenCall)
          .insert(Each.Caller);

  std::vector<int64_t> Own;
  for (ir::FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    Own.push_back(stepsForClaims(Analyzed, Id));
  std::vector<LocalStart> Starts;
  for (const std::vector<ir::FunctionId> &Cycle : Judged.Calls.components())
    for (ir::FunctionId Id : Cycle) {
      if (Code.Functions[Id].Kind >= ir::FunctionKind::Initializer)
        continue;
      int64_t Steps = 0;
      if (Wanted.contains(Id))
        for (ir::FunctionId Near : functionsBelow(Judged.Calls, {Id, true}))
          Steps = std::max(Steps, Own[Near]);
      // A caller only has to make its calls go wrong.
      if (!Judged.find(Id))
        Steps /= budget::ShareOfCaller;
      if (Judged.Asked.JudgesAll ||
          (Judged.Asked.JudgesOverflow && Judged.IsJudged[Id]))
        Steps = std::max(Steps, stepsForPlainFunction(
                                    Analyzed, Id, HasOpenCall.contains(Id)));
      if (Steps > 0)
        Starts.push_back({Id, Steps});
    }
  return Starts;
}

} // namespace vintv::refute
