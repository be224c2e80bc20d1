#include "analysis/ReturnedClosures.h"

#include "llvm/ADT/STLExtras.h"

#include <map>
#include <set>

namespace vintv::analysis {

using ir::FunctionId;

static void addResultTypes(const ir::Function &Giver,
                           std::vector<ir::TypeId> &Types) {
  for (auto [Reg, Parameter] : llvm::enumerate(Giver.Parameters))
    if (Parameter.Role == ir::ParameterRole::Result)
      Types.push_back(Giver.Registers[Reg].Type);
  for (const ir::Instruction &Step : Giver.Body)
    if (Step.Code == ir::Op::Return && !Step.Args.empty() &&
        !Step.Args[0].isConstant())
      Types.push_back(Giver.Registers[Step.Args[0].Reg].Type);
}

/// The type of a lambda's closure, and otherwise None.
static ir::TypeId closureOf(const ir::Program &Code, const ir::Function &Each) {
  return Each.Kind == ir::FunctionKind::Lambda && Each.takesObject()
             ? Code.Types[Each.Registers[0].Type].Element
             : ir::None;
}

/// By type: whether it is, or lies behind, the result of a function that an
/// unseen caller may call.
static std::vector<bool> returnedTypes(const ir::Program &Code,
                                       const ir::CallGraph &Calls) {
  std::vector<ir::TypeId> Work;
  std::multimap<ir::TypeId, const ir::Function *> Lambdas;
  std::set<FunctionId> Givers;
  for (auto [Id, Each] : llvm::enumerate(Code.Functions)) {
    Lambdas.emplace(closureOf(Code, Each), &Each);
    if (Calls.callers(Id).empty())
      Givers.insert(Id);
    for (const ir::Instruction &Step : Each.Body)
      if (Step.Code == ir::Op::CodeAddress)
        Givers.insert(Step.function());
  }
  for (FunctionId Id : Givers)
    addResultTypes(Code.Functions[Id], Work);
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
    for (auto [Closure, Lambda] : llvm::make_range(Lambdas.equal_range(Id)))
      addResultTypes(*Lambda, Work);
  }
  return IsReturned;
}

std::vector<FunctionId> returnedClosures(const ir::Program &Code,
                                         const ir::CallGraph &Calls) {
  std::vector<bool> IsReturned = returnedTypes(Code, Calls);
  std::vector<FunctionId> Lambdas;
  for (auto [Id, Each] : llvm::enumerate(Code.Functions))
    if (ir::TypeId Closure = closureOf(Code, Each);
        Closure != ir::None && IsReturned[Closure])
      Lambdas.push_back(Id);
  return Lambdas;
}

} // namespace vintv::analysis
