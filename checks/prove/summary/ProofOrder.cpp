#include "prove/summary/ProofOrder.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::FunctionId;

static std::vector<FunctionId> orderCycle(ProgramInfo &Shared,
                                          llvm::ArrayRef<FunctionId> Members) {
  const ir::CallGraph &Uses = Shared.uses();
  const std::vector<bool> &IsJudged = Shared.Judged.IsJudged;
  llvm::DenseMap<FunctionId, uint32_t> Numbers;
  for (auto [Number, Id] : llvm::enumerate(Members))
    Numbers[Id] = Number;
  ir::CallGraph::Edges JudgedCallees(Members.size());
  ir::CallGraph::Edges OtherCallers(Members.size());
  std::vector<uint32_t> Judged;
  std::vector<uint32_t> Sources;
  for (auto [Number, Id] : llvm::enumerate(Members)) {
    bool IsSource = IsJudged[Id];
    for (FunctionId Callee : Uses.callees(Id)) {
      auto Found = Numbers.find(Callee);
      if (Found == Numbers.end())
        IsSource |= Shared.leadsToClaims(Callee);
      else if (!IsJudged[Id])
        OtherCallers[Found->second].push_back(Number);
      else if (IsJudged[Callee])
        JudgedCallees[Number].push_back(Found->second);
    }
    if (IsJudged[Id])
      Judged.push_back(Number);
    if (IsSource)
      Sources.push_back(Number);
  }
  // A walk from the interval functions leaves their helpers before them.
  llvm::stable_sort(Judged, [&](uint32_t One, uint32_t Other) {
    return Shared.Judged.find(Members[One]) &&
           !Shared.Judged.find(Members[Other]);
  });
  std::vector<FunctionId> Order;
  for (uint32_t Number : ir::postOrder(JudgedCallees, Judged))
    Order.push_back(Members[Number]);
  std::vector<uint32_t> Upward = ir::postOrder(OtherCallers, Sources);
  for (uint32_t Number : llvm::reverse(Upward))
    if (!IsJudged[Members[Number]])
      Order.push_back(Members[Number]);
  return Order;
}

std::vector<FunctionId> proofOrder(ProgramInfo &Shared) {
  const Scope &Judged = Shared.Judged;
  std::vector<FunctionId> Order;
  for (const std::vector<FunctionId> &Cycle : Shared.uses().components())
    if (Shared.leadsToClaims(Cycle.front()))
      llvm::append_range(Order, orderCycle(Shared, Cycle));
  llvm::erase_if(Order, [&](FunctionId Id) {
    return Shared.Code.Functions[Id].Kind == ir::FunctionKind::Client ||
           (!Judged.IsExcluded.empty() && Judged.IsExcluded[Id]);
  });
  return Order;
}

std::vector<bool> uncalledFunctions(const ir::Program &Code,
                                    const ir::CallGraph &Calls) {
  std::vector<bool> IsUncalled(Code.Functions.size());
  for (const std::vector<FunctionId> &Cycle : Calls.components()) {
    bool IsCalled = llvm::any_of(Cycle, [&](FunctionId Id) {
      return llvm::any_of(Calls.callers(Id), [&](FunctionId Caller) {
        return !Calls.areInOneCycle(Caller, Id) &&
               Code.Functions[Caller].Kind != ir::FunctionKind::Client;
      });
    });
    for (FunctionId Id : Cycle)
      IsUncalled[Id] = !IsCalled;
  }
  return IsUncalled;
}

} // namespace vintv::prove
