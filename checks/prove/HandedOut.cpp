#include "prove/HandedOut.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv {

using ir::FunctionId;

/// By type: whether it is, or lies behind, the result of a function with no
/// visible caller.
static std::vector<bool> returnedTypes(const ir::Program &Code,
                                       const ir::CallGraph &Calls) {
  std::vector<ir::TypeId> Work;
  for (auto [Id, Each] : llvm::enumerate(Code.Functions)) {
    if (!Calls.callers(Id).empty())
      continue;
    for (auto [Reg, Parameter] : llvm::enumerate(Each.Parameters))
      if (Parameter.Role == ir::ParameterRole::Result)
        Work.push_back(Each.Registers[Reg].Type);
    for (const ir::Instruction &Step : Each.Body)
      if (Step.Code == ir::Op::Return && !Step.Args.empty() &&
          !Step.Args[0].isConstant())
        Work.push_back(Each.Registers[Step.Args[0].Reg].Type);
  }
  std::vector<bool> IsReturned(Code.Types.size());
  while (!Work.empty()) {
    ir::TypeId Id = Work.back();
    Work.pop_back();
    if (Id == ir::None || IsReturned[Id])
      continue;
    IsReturned[Id] = true;
    Work.push_back(Code.Types[Id].Element);
    for (const ir::Field &Part : Code.Types[Id].Fields)
      Work.push_back(Part.Type);
  }
  return IsReturned;
}

std::vector<FunctionId>
codeHandedOut(const ir::Program &Code, const ir::CallGraph &Calls,
              const std::vector<FunctionId> &Unfollowed) {
  std::vector<bool> IsBeneath = Calls.below(Unfollowed);
  std::vector<bool> IsReturned = returnedTypes(Code, Calls);
  std::vector<FunctionId> HandedOut;
  for (auto [Id, Each] : llvm::enumerate(Code.Functions)) {
    if (IsBeneath[Id])
      for (const ir::Instruction &Step : Each.Body)
        if (Step.Code == ir::Op::CodeAddress)
          HandedOut.push_back(Step.Target);
    if (Each.Kind == ir::FunctionKind::Lambda && Each.takesObject() &&
        IsReturned[Code.Types[Each.Registers[0].Type].Element])
      HandedOut.push_back(Id);
  }
  return HandedOut;
}

} // namespace vintv
