#include "prove/symbolic/Index.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

#include <numeric>

namespace vintv {

using ir::FunctionId;
using ir::None;
using ir::Op;

const ir::Flow &Index::flowOf(FunctionId Id) {
  return Flows.try_emplace(Id, Code.Functions[Id]).first->second;
}

const Relevance &Index::relevance() {
  if (!Relevant && Only != None)
    Relevant.emplace(Code, Judged, Judged.Calls.below({Only}));
  if (!Relevant) {
    std::vector<FunctionId> Roots = Judged.Entries;
    for (auto [Method, Client] : Judged.Clients)
      Roots.push_back(Client);
    for (const auto &Each : Judged.Functions)
      Roots.push_back(Each.first);
    for (const ir::Global &Each : Code.Globals)
      if (Each.Initializer != None && !Code.Types[Each.Type].isSequence())
        Roots.push_back(Each.Initializer);
    Relevant.emplace(Code, Judged, Judged.Calls.below(Roots));
  }
  return *Relevant;
}

bool Index::leadsToJudged(FunctionId Id) {
  if (Leads.empty()) {
    std::vector<FunctionId> Leaves;
    for (FunctionId Each = 0; Each < Judged.IsJudged.size(); ++Each)
      if (Judged.IsJudged[Each] && Code.Functions[Each].hasAccess())
        Leaves.push_back(Each);
    Leads = Judged.Calls.above(Leaves);
  }
  return Leads[Id];
}

const std::vector<FunctionId> &Index::beneath(FunctionId Id) {
  auto [Found, IsNew] = Beneath.try_emplace(Id);
  if (IsNew) {
    llvm::SetVector<FunctionId, std::vector<FunctionId>> Reached;
    Reached.insert(Id);
    for (size_t Next = 0; Next < Reached.size(); ++Next)
      for (FunctionId Callee : Judged.Calls.callees(Reached[Next]))
        Reached.insert(Callee);
    Found->second = Reached.takeVector();
  }
  return Found->second;
}

const std::vector<ir::GlobalId> &Index::globalsBeneath(FunctionId Id) {
  auto [Found, IsNew] = Globals.try_emplace(Id);
  if (IsNew) {
    std::set<ir::GlobalId> Named;
    for (FunctionId Each : beneath(Id))
      for (const ir::Instruction &Step : Code.Functions[Each].Body)
        if (Step.Code == Op::GlobalAddress)
          Named.insert(Step.Target);
    Found->second.assign(Named.begin(), Named.end());
  }
  return Found->second;
}

/// For each register, the parameter that it is a moved copy of, or None.
static std::vector<uint32_t> pointerSources(const ir::Program &Code,
                                            const ir::Function &Owner) {
  std::vector<uint32_t> Sources(Owner.Registers.size(), None);
  for (uint32_t Index = 0; Index < Owner.Parameters.size(); ++Index)
    if (const ir::Type &Type = Code.Types[Owner.Registers[Index].Type];
        Type.isPointer() && Type.Kind != ir::TypeKind::Reference)
      Sources[Index] = Index;
  for (const ir::Instruction &Each : Owner.Body)
    if ((Each.Code == Op::Move || Each.Code == Op::Offset) &&
        Each.Result != None && !Each.Args[0].isConstant() &&
        Sources[Each.Result] == None)
      Sources[Each.Result] = Sources[Each.Args[0].Reg];
  return Sources;
}

const std::vector<uint32_t> &Index::pointerPartners(FunctionId Id) {
  auto [Found, IsNew] = Partners.try_emplace(Id);
  std::vector<uint32_t> &First = Found->second;
  if (!IsNew)
    return First;
  const ir::Function &Owner = Code.Functions[Id];
  First.resize(Owner.Parameters.size());
  std::iota(First.begin(), First.end(), 0);
  std::vector<uint32_t> Sources = pointerSources(Code, Owner);
  auto Unite = [&](const ir::Operand &Left, const ir::Operand &Right) {
    if (Left.isConstant() || Right.isConstant() || Sources[Left.Reg] == None ||
        Sources[Right.Reg] == None)
      return;
    uint32_t One = First[Sources[Left.Reg]];
    uint32_t Other = First[Sources[Right.Reg]];
    if (Code.Types[Owner.Registers[One].Type].Element ==
        Code.Types[Owner.Registers[Other].Type].Element)
      std::ranges::replace(First, +std::max(One, Other), +std::min(One, Other));
  };
  for (const ir::Instruction &Each : Owner.Body) {
    if (Each.isComparison() || Each.Code == Op::Distance ||
        (Each.Code == Op::Algorithm && Each.Args.size() > 1))
      Unite(Each.Args[0], Each.Args[1]);
    if (Each.Code != Op::Call)
      continue;
    std::vector<uint32_t> Theirs = pointerPartners(Each.Target);
    for (size_t At = 0; At < std::min(Theirs.size(), Each.Args.size()); ++At)
      Unite(Each.Args[At], Each.Args[Theirs[At]]);
  }
  return First;
}

bool Index::isHandedOn(FunctionId Id, ir::Register Pointer) {
  const ir::Function &Owner = Code.Functions[Id];
  auto [Found, IsNew] = HandedOn.try_emplace(Id, Owner.Registers.size());
  std::vector<bool> &Leaves = Found->second;
  auto Leaving = [&](const ir::Instruction &Each) {
    llvm::ArrayRef<ir::Operand> Args = Each.Args;
    switch (Each.Code) {
    case Op::Move:
    case Op::Field:
    case Op::Elements:
    case Op::Offset:
    case Op::Access:
      return Args.take_front(Each.Result != None && Leaves[Each.Result]);
    case Op::Store:
      return Args.drop_front();
    case Op::Call:
      return Args.take_front(leadsToJudged(Each.Target) ? Args.size() : 0);
    case Op::CallIndirect:
    case Op::Return:
      return Args;
    default:
      return Args.take_front(0);
    }
  };
  for (bool Grows = IsNew; std::exchange(Grows, false);)
    for (const ir::Instruction &Each : llvm::reverse(Owner.Body))
      for (const ir::Operand &Arg : Leaving(Each))
        if (!Arg.isConstant() && !Leaves[Arg.Reg])
          Grows = Leaves[Arg.Reg] = true;
  return Pointer != None && Leaves[Pointer];
}

/// The step to the field that holds, or refers to, what is called.
const ir::Instruction *Index::fieldBehind(
    const ir::Instruction &Call,
    const std::vector<const ir::Instruction *> &Definitions) const {
  const ir::Instruction *Step = &Call;
  for (int Left = 8;
       Left > 0 && !Step->Args.empty() && !Step->Args[0].isConstant(); --Left) {
    Step = Definitions[Step->Args[0].Reg];
    if (!Step)
      break;
    if (Step->Code == Op::Field &&
        Code.Types[Step->Type].Kind != ir::TypeKind::Callable)
      return Step;
  }
  return nullptr;
}

FunctionId Index::likelyCallee(ir::TypeId Record, uint32_t Field) {
  if (!Likely) {
    Likely.emplace();
    for (const ir::Function &Owner : Code.Functions) {
      std::vector<const ir::Instruction *> Definitions;
      for (const ir::Instruction &Each : Owner.Body) {
        if (Each.Code != Op::CallIndirect ||
            ir::targetsOf(Code, Each).size() != 1)
          continue;
        if (Definitions.empty())
          Definitions = ir::soleDefinitions(Owner);
        if (const ir::Instruction *Step = fieldBehind(Each, Definitions))
          (*Likely)[{Step->Type, Step->Target}] = ir::targetsOf(Code, Each)[0];
      }
    }
  }
  auto Found = Likely->find({Record, Field});
  return Found == Likely->end() ? None : Found->second;
}

bool Index::hasMain() const {
  if (!HasMain)
    HasMain = llvm::any_of(Code.Functions, [](const ir::Function &Each) {
      return Each.Kind == ir::FunctionKind::Main;
    });
  return *HasMain;
}

} // namespace vintv
