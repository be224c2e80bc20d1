#include "prove/slice/ProgramInfo.h"

#include "analysis/StrayPointers.h"
#include "analysis/TypeParts.h"
#include "prove/Budgets.h"
#include "prove/slice/Checks.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

#include <numeric>

namespace vintv::prove {

using analysis::Visibility;
using ir::FunctionId;
using ir::None;
using ir::Op;

const ir::Flow &ProgramInfo::flowOf(FunctionId Id) {
  return Flows.try_emplace(Id, Code.Functions[Id]).first->second;
}

const llvm::DenseMap<uint32_t, uint32_t> &
ProgramInfo::assertingBranchesOf(FunctionId Id) {
  auto [Found, IsNew] = Asserting.try_emplace(Id);
  if (IsNew)
    Found->second = assertingBranches(Code, Code.Functions[Id]);
  return Found->second;
}

llvm::ArrayRef<Assertion> ProgramInfo::assertionsOf(FunctionId Id) const {
  auto Found = Assertions.find(Id);
  if (Found == Assertions.end())
    return {};
  return Found->second;
}

void ProgramInfo::forEachPlaceInContract(
    FunctionId Id, llvm::function_ref<void(const ir::Place &)> Visit) const {
  auto VisitTerms = [&](const ir::Form &Condition) {
    for (const auto &Term : Condition.Terms) {
      Visit(Term.first.Where);
      if (Term.first.Times)
        Visit(*Term.first.Times);
    }
  };
  for (const Assertion &Each : assertionsOf(Id)) {
    VisitTerms(Each.Condition);
    llvm::for_each(Each.Guards, VisitTerms);
  }
  const Summary *Known = summaryOf(Id);
  if (!Known)
    return;
  llvm::for_each(Known->Requires.Conditions, VisitTerms);
  llvm::for_each(Known->Requires.EvenRows, Visit);
  llvm::for_each(Known->Views, Visit);
  for (const Assumption &Each : Known->Requires.Assumptions)
    if (Each.isCheckedAtCalls()) {
      Visit(*Each.ActorPlace);
      Visit(*Each.SubjectPlace);
    }
}

const analysis::WriteKinds &ProgramInfo::writeKinds() {
  return Kinds ? *Kinds : Kinds.emplace(Code);
}

const std::vector<analysis::Effects> &ProgramInfo::allEffects(Visibility Sees) {
  std::vector<analysis::Effects> &Table = Effects[static_cast<int>(Sees)];
  if (Table.empty())
    Table = inferEffects(Code, Judged.Calls, writeKinds(), Sees);
  return Table;
}

const analysis::AddressUse &ProgramInfo::addressUse() {
  return Addresses ? *Addresses : Addresses.emplace(Code);
}

const analysis::NewObjects &ProgramInfo::newObjects() {
  return Made ? *Made
              : Made.emplace(Code,
                             allEffects(analysis::Visibility::WholeProgram));
}

const ir::CallGraph &ProgramInfo::uses() {
  if (Uses)
    return *Uses;
  ir::CallGraph::Edges Used;
  for (auto [Id, Owner] : llvm::enumerate(Code.Functions)) {
    Used.push_back(Judged.Calls.callees(Id));
    for (const ir::Instruction &Step : Owner.Body)
      if (Step.Code == Op::CodeAddress)
        Used.back().push_back(Step.function());
  }
  return Uses.emplace(std::move(Used));
}

size_t ProgramInfo::weightOf(FunctionId Wanted, Visibility Sees) {
  std::vector<size_t> &Table = Weights[static_cast<int>(Sees)];
  if (!Table.empty())
    return Table[Wanted];
  Table.resize(Code.Functions.size());
  for (const std::vector<FunctionId> &Cycle : Judged.Calls.components())
    for (FunctionId Id : Cycle) {
      const ir::Function &Owner = Code.Functions[Id];
      // The weight up to each instruction.
      std::vector<size_t> Sums{0};
      std::map<uint32_t, size_t> Laps;
      for (auto [At, Step] : llvm::enumerate(Owner.Body)) {
        Sums.push_back(Sums.back() + 1);
        for (FunctionId Callee : ir::targetsOf(Code, Step))
          if ((Sees == Visibility::WholeProgram ||
               Code.Functions[Callee].Unit == Owner.Unit) &&
              Table[Callee] <=
                  (Judged.IsNearInterval[Id] && Judged.IsNearInterval[Callee]
                       ? budget::HeaviestHelper
                       : budget::HeaviestCallee))
            Sums.back() += Table[Callee];
        if (Step.jumps() && Step.destination() <= At)
          Laps[Step.destination()] = Sums.back() - Sums[Step.destination()];
      }
      Table[Id] = Sums.back();
      for (size_t Lap : llvm::make_second_range(Laps))
        Table[Id] += budget::UsualRounds * Lap;
      if (llvm::is_contained(Judged.Calls.callees(Id), Id))
        Table[Id] *= budget::UsualRounds;
    }
  return Table[Wanted];
}

bool ProgramInfo::isSmallProgram(FunctionId Id, Visibility Sees) {
  auto [Known, IsNew] = IsSmall[static_cast<int>(Sees)].try_emplace(Id, false);
  if (!IsNew)
    return Known->second;
  // A function with no arguments may be a whole program.
  const ir::Function &Start = Code.Functions[Id];
  size_t Most = isPlain(Id) && !Start.Parameters.empty() &&
                        Start.Kind != ir::FunctionKind::Main
                    ? budget::SmallPlainProgram
                    : budget::SmallProgram;
  return Known->second = isNoLargerThan(Most, Id, Sees);
}

bool ProgramInfo::isNoLargerThan(size_t Most, FunctionId Id, Visibility Sees) {
  llvm::SetVector<FunctionId> Reached;
  Reached.insert(Id);
  size_t Total = 0;
  for (size_t Next = 0; Next < Reached.size(); ++Next) {
    Total += Code.Functions[Reached[Next]].Body.size();
    if (Total > Most)
      return false;
    for (FunctionId Used : uses().callees(Reached[Next]))
      if (Sees == Visibility::WholeProgram ||
          Code.Functions[Used].Unit == Code.Functions[Id].Unit)
        Reached.insert(Used);
  }
  return true;
}

bool ProgramInfo::hasVisibleCallers(FunctionId Id) const {
  return llvm::any_of(Judged.Calls.callers(Id), [&](FunctionId Caller) {
    return Caller != Id &&
           Code.Functions[Caller].Kind != ir::FunctionKind::Client;
  });
}

bool ProgramInfo::hasTrackedCells(ir::GlobalId Id) const {
  const ir::Type *Held = &Code.Types[Code.Globals[Id].Type];
  if (Held->Kind != ir::TypeKind::Array || Held->Length < 0)
    return true;
  while (Held->Kind == ir::TypeKind::Array && Held->Length >= 0)
    Held = &Code.Types[Held->Element];
  return !Held->isScalar();
}

ir::GlobalId ProgramInfo::firstUninitialized(FunctionId Wanted) {
  if (!FirstUninitialized.empty())
    return FirstUninitialized[Wanted];
  FirstUninitialized.assign(Code.Functions.size(), None);
  for (auto [Id, Each] : llvm::enumerate(Code.Globals)) {
    if (Each.Initializer == None)
      continue;
    FirstUninitialized[Each.Initializer] = Id + 1;
    for (std::vector<FunctionId> Work = Judged.Calls.callees(Each.Initializer);
         !Work.empty();) {
      FunctionId Next = Work.back();
      Work.pop_back();
      if (FirstUninitialized[Next] != None)
        continue;
      FirstUninitialized[Next] = Id;
      llvm::append_range(Work, Judged.Calls.callees(Next));
    }
  }
  return FirstUninitialized[Wanted];
}

bool ProgramInfo::mayMeetUnconstructed(FunctionId Id, ir::TypeId Type) {
  // The order of initialization is not fixed among files, so any global counts.
  return firstUninitialized(Id) != None &&
         llvm::any_of(Code.Globals, [&](const ir::Global &Each) {
           return analysis::hasPart(Code, Each.Type, Type);
         });
}

std::vector<FunctionId> ProgramInfo::functionsWithClaims() const {
  std::vector<FunctionId> Found;
  for (FunctionId Each = 0; Each < Judged.IsJudged.size(); ++Each)
    if (Judged.find(Each) ||
        (Judged.IsJudged[Each] && Code.Functions[Each].hasAccess()))
      Found.push_back(Each);
  return Found;
}

bool ProgramInfo::leadsToJudged(FunctionId Id) {
  assert(Judged.IsJudged.size() == Code.Functions.size());
  if (Leads.empty())
    Leads = Judged.Calls.above(functionsWithClaims());
  return Leads[Id];
}

bool ProgramInfo::isPlain(FunctionId Id) {
  if (!Judged.Asked.JudgesAll)
    return false;
  if (LeadsToInterval.empty()) {
    std::vector<FunctionId> Spotted;
    llvm::append_range(Spotted, llvm::make_first_range(Judged.Functions));
    LeadsToInterval = uses().above(Spotted);
  }
  return !LeadsToInterval[Id] && !Judged.IsNearInterval[Id];
}

bool ProgramInfo::leadsToClaims(FunctionId Id) {
  if (LeadsByAddress.empty())
    LeadsByAddress = uses().above(functionsWithClaims());
  return LeadsByAddress[Id];
}

/// Whether an object of the type has an array within its own bytes.
static bool embedsArray(const ir::Program &Code, ir::TypeId Id) {
  return analysis::anyPart(Code, Id, [&](ir::TypeId Part) {
    return Code.Types[Part].Kind == ir::TypeKind::Array ||
           Code.Types[Part].IsRowOfArray;
  });
}

bool ProgramInfo::handsOnRow(FunctionId Id, const ir::Instruction &Access) {
  if (!embedsArray(Code, Access.Type) || !isHandedOn(Id, Access.Result))
    return false;
  // A field with no array in it leads to none.
  return llvm::any_of(Code.Functions[Id].Body, [&](const ir::Instruction &Use) {
    return std::ranges::count(Use.Args, Access.Result, &ir::Operand::Reg) > 0 &&
           (Use.Code != Op::Field ||
            embedsArray(Code, Code.Types[Use.Type].Fields[Use.field()].Type));
  });
}

bool ProgramInfo::handsOnRow(FunctionId Id) {
  return leadsToJudged(Id) &&
         llvm::any_of(Code.Functions[Id].Body,
                      [&](const ir::Instruction &Step) {
                        return Step.Code == Op::Access &&
                               Code.Accesses[Step.access()].Kind !=
                                   ir::AccessKind::Arrow &&
                               handsOnRow(Id, Step);
                      });
}

bool ProgramInfo::selectsStrayArray(const ir::Instruction &Field) {
  if (IsStray.empty())
    IsStray = analysis::findStrayTypes(Code);
  return IsStray[Field.Type] &&
         embedsArray(Code, Code.Types[Field.Type].Fields[Field.field()].Type);
}

const std::vector<FunctionId> &ProgramInfo::beneath(FunctionId Id) {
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

const std::vector<ir::GlobalId> &ProgramInfo::globalsBeneath(FunctionId Id) {
  auto [Found, IsNew] = Globals.try_emplace(Id);
  if (IsNew) {
    std::set<ir::GlobalId> Named;
    for (FunctionId Each : beneath(Id))
      for (const ir::Instruction &Step : Code.Functions[Each].Body)
        if (Step.Code == Op::GlobalAddress)
          Named.insert(Step.global());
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

const std::vector<uint32_t> &ProgramInfo::pointerPartners(FunctionId Id) {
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
    std::vector<uint32_t> Theirs = pointerPartners(Each.function());
    for (size_t At = 0; At < std::min(Theirs.size(), Each.Args.size()); ++At)
      Unite(Each.Args[At], Each.Args[Theirs[At]]);
  }
  return First;
}

bool ProgramInfo::isHandedOn(FunctionId Id, ir::Register Pointer) {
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
      return Args.take_front(leadsToJudged(Each.function()) ? Args.size() : 0);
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
const ir::Instruction *ProgramInfo::fieldBehind(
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

FunctionId ProgramInfo::likelyCallee(ir::TypeId Record, uint32_t Field) {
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
          (*Likely)[{Step->Type, Step->field()}] = ir::targetsOf(Code, Each)[0];
      }
    }
  }
  auto Found = Likely->find({Record, Field});
  return Found == Likely->end() ? None : Found->second;
}

} // namespace vintv::prove
