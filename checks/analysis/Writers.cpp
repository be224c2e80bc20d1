#include "analysis/Writers.h"

#include "analysis/TypeParts.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

namespace vintv::analysis {

using ir::FunctionId;
using ir::Op;

WriterSearch::WriterSearch(const ir::Program &Code, const ir::CallGraph &Calls,
                           const std::vector<Effects> &AllEffects)
    : Code(Code), Calls(Calls), AllEffects(AllEffects),
      IsAddressTaken(Code.Functions.size()) {
  for (const ir::Function &Owner : Code.Functions)
    for (const ir::Instruction &Step : Owner.Body)
      if (Step.Code == Op::CodeAddress)
        IsAddressTaken[Step.function()] = true;
}

WriterSearch::Use WriterSearch::useAt(const ir::Instruction &Step,
                                      size_t Position) const {
  switch (Step.Code) {
  case Op::Load:
  case Op::Size:
  case Op::Elements:
    return Use::Read;
  case Op::Store:
    return Position == 0 ? Use::Write : Use::Escape;
  case Op::Copy:
  case Op::Splice:
  case Op::Resize:
  case Op::Zero:
  case Op::Drain:
  case Op::Clobber:
    return Position == 0 ? Use::Write : Use::Read;
  case Op::Call: {
    const Effects &Callee = AllEffects[Step.function()];
    if (Position >= Callee.Parameters.size() ||
        Callee.Parameters[Position].Escapes)
      return Use::Escape;
    const ParameterEffects &Through = Callee.Parameters[Position];
    return Through.Writes.empty() && Through.WholeWrites.empty() ? Use::Read
                                                                 : Use::Write;
  }
  default:
    return Step.isComparison() ? Use::Read : Use::Escape;
  }
}

/// The most that the function does with the pointer, or one into its object.
WriterSearch::Use WriterSearch::useOf(const ir::Function &Owner,
                                      ir::Register Pointer) const {
  Use Most = Owner.Unmodelled.empty() ? Use::Read : Use::Escape;
  llvm::SmallSetVector<ir::Register, 4> Copies;
  Copies.insert(Pointer);
  for (size_t Next = 0; Next < Copies.size() && Pointer != ir::None; ++Next)
    for (const ir::Instruction &Step : Owner.Body)
      for (auto [Position, Arg] : llvm::enumerate(Step.Args)) {
        if (Arg.Reg != Copies[Next])
          continue;
        if (!llvm::is_contained({Op::Move, Op::Field, Op::Access, Op::Offset},
                                Step.Code))
          Most = std::max(Most, useAt(Step, Position));
        else if (Step.Result != ir::None)
          Copies.insert(Step.Result);
      }
  return Most;
}

/// Whether some object of the type is moved from, or overwritten by a library.
bool WriterSearch::isChangedWhole(ir::TypeId Type) const {
  return llvm::any_of(Code.Functions, [&](const ir::Function &Owner) {
    return llvm::any_of(Owner.Body, [&](const ir::Instruction &Step) {
      return (Step.Code == Op::Drain || Step.Code == Op::Clobber) &&
             hasPart(Code, Step.Type, Type);
    });
  });
}

/// Whether the register always holds an object of the type that the function
/// was given.
static bool isGivenObject(const ir::Program &Code, const ir::Function &Owner,
                          ir::Register Reg, ir::TypeId Type) {
  return Reg < Owner.Parameters.size() &&
         Owner.Parameters[Reg].Role != ir::ParameterRole::Result &&
         Code.Types[Owner.Registers[Reg].Type].Kind ==
             ir::TypeKind::Reference &&
         Code.Types[Owner.Registers[Reg].Type].Element == Type &&
         std::ranges::count(Owner.Body, Reg, &ir::Instruction::Result) == 0;
}

/// \param Type That of the objects, or None for globals.
Writers WriterSearch::classify(const std::set<FunctionId> &All,
                               ir::TypeId Type) const {
  auto IsInnerCall = [&](FunctionId Caller, FunctionId Callee) {
    const ir::Function &Owner = Code.Functions[Caller];
    const ir::Function &Called = Code.Functions[Callee];
    return All.contains(Caller) &&
           llvm::all_of(Owner.Body, [&](const ir::Instruction &Step) {
             if (Step.Code != Op::Call || Step.function() != Callee)
               return true;
             for (auto [Reg, Arg] : llvm::enumerate(Step.Args))
               if (isGivenObject(Code, Called, Reg, Type) &&
                   !isGivenObject(Code, Owner, Arg.Reg, Type))
                 return false;
             return true;
           });
  };
  Writers Found;
  for (FunctionId Id : All) {
    const ir::Function &Each = Code.Functions[Id];
    bool IsPrivate = Each.takesObject()
                         ? Each.QualifiedName.empty() &&
                               Each.Kind == ir::FunctionKind::Method
                         : Each.LinkName.empty();
    if (IsPrivate && !IsAddressTaken[Id] && !Calls.isRecursive(Id) &&
        !Calls.callers(Id).empty() &&
        llvm::all_of(Calls.callers(Id), [&](FunctionId Caller) {
          return IsInnerCall(Caller, Id);
        }))
      Found.Inner.insert(Id);
    else
      Found.Outer.push_back(Id);
  }
  return Found;
}

std::optional<Writers>
WriterSearch::ofFields(const ir::Class &Owner,
                       const std::set<uint32_t> &Fields) const {
  if (!Owner.IsEncapsulated || Owner.Constructors.empty() ||
      isChangedWhole(Owner.Type))
    return std::nullopt;
  std::set<FunctionId> All(Owner.Constructors.begin(),
                           Owner.Constructors.end());
  for (auto [Id, Each] : llvm::enumerate(Code.Functions)) {
    bool IsMember = Each.takesObject() &&
                    Code.Types[Each.Registers[0].Type].Element == Owner.Type;
    if (IsMember && !Each.isDefined() &&
        Each.Kind != ir::FunctionKind::Destructor)
      return std::nullopt;
    for (const ir::Instruction &Step : Each.Body) {
      if (Step.Code != Op::Field || Step.Type != Owner.Type ||
          !Fields.contains(Step.field()))
        continue;
      Use Most = useOf(Each, Step.Result);
      if (Most == Use::Read)
        continue;
      if (Most == Use::Escape || !IsMember ||
          !isGivenObject(Code, Each, Step.Args[0].Reg, Owner.Type))
        return std::nullopt;
      All.insert(Id);
    }
  }
  Writers Found = classify(All, Owner.Type);
  // A class that derives from it may call its protected methods.
  for (FunctionId Id : Owner.PublicMethods)
    if (Found.Inner.erase(Id) > 0)
      Found.Outer.push_back(Id);
  return Found;
}

std::optional<Writers>
WriterSearch::ofGlobals(const std::set<ir::GlobalId> &Globals) const {
  if (llvm::any_of(Globals, [&](ir::GlobalId Id) {
        return !Code.Globals[Id].LinkName.empty() ||
               Code.Globals[Id].Initializer == ir::None;
      }))
    return std::nullopt;
  std::set<FunctionId> All;
  for (auto [Id, Each] : llvm::enumerate(Code.Functions))
    for (const ir::Instruction &Step : Each.Body) {
      if (Step.Code != Op::GlobalAddress || !Globals.contains(Step.global()))
        continue;
      Use Most = useOf(Each, Step.Result);
      if (Most == Use::Escape)
        return std::nullopt;
      if (Most == Use::Write && Code.Globals[Step.global()].Initializer != Id)
        All.insert(Id);
    }
  return classify(All, ir::None);
}

} // namespace vintv::analysis
