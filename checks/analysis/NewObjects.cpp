#include "analysis/NewObjects.h"

#include "analysis/TypeParts.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::analysis {

using ir::FunctionId;
using ir::None;
using ir::Op;

bool isNewObject(const ir::Function &Owner, size_t Position) {
  ir::ParameterRole Role = Owner.Parameters[Position].Role;
  return Role == ir::ParameterRole::Object
             ? Owner.Kind == ir::FunctionKind::Constructor
             : Role != ir::ParameterRole::Plain;
}

NewObjects::NewObjects(const ir::Program &Code,
                       const std::vector<Effects> &AllEffects)
    : Code(Code), AllEffects(AllEffects) {
  for (auto [Each, Known] : llvm::zip_equal(Code.Functions, AllEffects))
    if (Each.Kind == ir::FunctionKind::Constructor &&
        Known.Parameters[0].Escapes)
      Escaping.insert(Code.Types[Each.Registers[0].Type].Element);

  std::vector<FunctionId> Work;
  for (auto [Id, Each] : llvm::enumerate(Code.Functions)) {
    Work.push_back(Id);
    for (auto [Reg, Taken] : llvm::enumerate(Each.Parameters))
      if (Taken.Role == ir::ParameterRole::Copy &&
          escapesWhenMade(Code.Types[Each.Registers[Reg].Type].Element))
        Shared.insert({Id, Reg});
  }
  while (!Work.empty()) {
    FunctionId Caller = Work.back();
    Work.pop_back();
    llvm::append_range(Work, scanCalls(Caller));
  }
}

bool NewObjects::escapesWhenMade(ir::TypeId Id) const {
  return anyPart(Code, Id,
                 [&](ir::TypeId Part) { return Escaping.contains(Part); });
}

/// Whether the instruction gives a pointer into its first argument's object.
static bool staysInObject(const ir::Instruction &Step) {
  return llvm::is_contained(
      {Op::Move, Op::Field, Op::Elements, Op::Access, Op::Offset}, Step.Code);
}

/// Whether the instruction keeps no copy of that argument.
static bool onlyUses(const ir::Instruction &Step, size_t Position) {
  if (Step.Code == Op::Store)
    return Position == 0;
  return Step.isComparison() ||
         llvm::is_contained({Op::Load, Op::Copy, Op::Zero, Op::Clobber,
                             Op::Drain, Op::Size, Op::Splice, Op::Resize,
                             Op::Release},
                            Step.Code);
}

/// Goes by the order of the code, since an object is made where it starts.
std::vector<FunctionId> NewObjects::scanCalls(FunctionId Caller) {
  const ir::Function &Owner = Code.Functions[Caller];
  // For a pointer into a new object, the register that first held the object.
  std::vector<ir::Register> Roots(Owner.Registers.size(), None);
  llvm::SmallDenseSet<ir::Register> Escaped;
  for (ir::Register Reg = 0; Reg < Owner.Parameters.size(); ++Reg)
    if (isNewObject(Owner, Reg) && !isShared(Caller, Reg))
      Roots[Reg] = Reg;
  auto RootOf = [&](const ir::Operand &Arg) {
    return Arg.isConstant() ? None : Roots[Arg.Reg];
  };
  auto Escape = [&](const ir::Operand &Arg) {
    if (RootOf(Arg) != None)
      Escaped.insert(RootOf(Arg));
  };
  std::vector<FunctionId> Changed;
  auto Pass = [&](FunctionId Id, llvm::ArrayRef<ir::Operand> Args) {
    for (auto [Position, Arg] : llvm::enumerate(Args)) {
      ir::Register Root = RootOf(Arg);
      bool IsAlone = Root != None && !Escaped.contains(Root) &&
                     llvm::count(llvm::map_range(Args, RootOf), Root) == 1;
      if (!IsAlone && isNewObject(Code.Functions[Id], Position) &&
          Shared.insert({Id, Position}).second)
        Changed.push_back(Id);
    }
    for (auto [Arg, Through] : llvm::zip(Args, AllEffects[Id].Parameters))
      if (Through.Escapes)
        Escape(Arg);
  };

  for (const ir::Instruction &Step : Owner.Body) {
    llvm::ArrayRef<ir::Operand> Args = Step.Args;
    for (FunctionId Id : ir::targetsOf(Code, Step))
      Pass(Id, ir::argumentsFor(Code.Functions[Id], Step));
    if (Step.Result != None && staysInObject(Step))
      Roots[Step.Result] = RootOf(Args[0]);
    else if (Step.Result != None)
      Roots[Step.Result] =
          Step.Code == Op::Allocate || Step.Code == Op::GlobalAddress
              ? Step.Result
              : None;
    if (Step.Code != Op::Call && !staysInObject(Step))
      for (auto [Position, Arg] : llvm::enumerate(Args))
        if (!onlyUses(Step, Position))
          Escape(Arg);
  }
  return Changed;
}

} // namespace vintv::analysis
