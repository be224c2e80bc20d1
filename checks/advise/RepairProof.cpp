#include "advise/RepairProof.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::advise {

/// Leaves out the entries that cannot reach the edit. Their verdicts stay, even
/// if they have faults of their own.
static intervals::Scope scopeAround(intervals::Scope Judged,
                                    const std::vector<ir::FunctionId> &Edited) {
  std::vector<bool> Leads = Judged.Calls.above(Edited);
  std::vector<ir::FunctionId> Starts;
  for (ir::FunctionId Id = 0; Id < Leads.size(); ++Id)
    if (Leads[Id] && Judged.Asked.JudgesAll)
      Starts.push_back(Id);
  llvm::erase_if(Judged.Entries, [&](ir::FunctionId Id) {
    auto Client = Judged.Clients.find(Id);
    ir::FunctionId Start = Client == Judged.Clients.end() ? Id : Client->second;
    if (Leads[Start])
      Starts.push_back(Start);
    return !Leads[Start];
  });
  std::vector<bool> IsReached = Judged.Calls.below(Starts);
  std::erase_if(Judged.Functions,
                [&](const auto &Each) { return !IsReached[Each.first]; });
  std::erase_if(Judged.Clients,
                [&](const auto &Each) { return !IsReached[Each.second]; });
  for (size_t Id = 0; Id < IsReached.size(); ++Id) {
    Judged.IsJudged[Id] = Judged.IsJudged[Id] && IsReached[Id];
    Judged.IsExcluded.push_back(!IsReached[Id]);
  }
  return Judged;
}

prove::Proofs proveAround(const refute::AnalyzedProgram &Analyzed,
                          const std::vector<ir::FunctionId> &Edited) {
  return prove::prove(Analyzed.Code, scopeAround(Analyzed.Judged, Edited));
}

bool isRepairProved(const refute::AnalyzedProgram &Analyzed,
                    ir::FunctionId Faulty, const Proposal &Changes) {
  const ir::Program &Code = Analyzed.Code;
  std::vector<bool> IsBeneath = Analyzed.Judged.Calls.below({Faulty});
  std::set<ir::AccessId> Required;
  for (auto [Id, Each] : llvm::enumerate(Code.Functions))
    for (const ir::Instruction &Step : Each.Body)
      if (IsBeneath[Id] && Step.Code == ir::Op::Access)
        Required.insert(Step.access());
  return llvm::all_of(
      proveAround(Analyzed, editedFunctions(Changes)).Accesses,
      [&](const auto &Now) {
        if (Code.Accesses[Now.first].Kind == ir::AccessKind::Overflow)
          return true;
        auto Before = Analyzed.Proved.Accesses.find(Now.first);
        if (!isSettled(Now.second.worst()) && Required.contains(Now.first))
          return false;
        return Before == Analyzed.Proved.Accesses.end() ||
               Now.second.worst() <= Before->second.worst();
      });
}

} // namespace vintv::advise
