#include "analysis/AddressUse.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::analysis {

using ir::Op;

AddressUse::AddressUse(const ir::Program &Code)
    : Globals(Code.Globals.size()), Retyped(Code.Types.size()) {
  for (const ir::Function &Each : Code.Functions)
    addFunction(Code, Each);
}

/// Whether the instruction only reads or writes what that argument points to.
static bool onlyDereferences(const ir::Instruction &Step, size_t Position) {
  return Step.Code == Op::Copy ||
         (Position == 0 &&
          llvm::is_contained({Op::Load, Op::Store, Op::Zero, Op::Clobber},
                             Step.Code));
}

/// The type that the instruction keeps that argument in, or None.
static ir::TypeId destinationOf(const ir::Program &Code,
                                const ir::Function &Owner,
                                const ir::Instruction &Step, size_t Position) {
  switch (Step.Code) {
  case Op::Move:
  case Op::Reinterpret:
  case Op::Requested:
    return Step.Result == ir::None ? Step.Type
                                   : Owner.Registers[Step.Result].Type;
  case Op::Store:
    return Position == 1 ? Step.Type : ir::None;
  case Op::Call: {
    const ir::Function &Callee = Code.Functions[Step.function()];
    return Position < Callee.Parameters.size() ? Callee.Registers[Position].Type
                                               : ir::OpaqueType;
  }
  // These do not record the type that takes the value.
  case Op::CallIndirect:
  case Op::Return:
    return ir::OpaqueType;
  default:
    return ir::None;
  }
}

/// As `memcpy` does, which needs no cast.
static bool writesThroughVoid(const ir::Program &Code,
                              const ir::Instruction &Step) {
  const ir::Type &Written = Code.Types[Step.Type];
  return (Step.Code == Op::Clobber || Step.Code == Op::Zero) &&
         Written.Kind == ir::TypeKind::Array &&
         Code.Types[Written.Element].Kind == ir::TypeKind::Opaque;
}

void AddressUse::addRetyping(const ir::Program &Code, ir::TypeId From,
                             ir::TypeId To) {
  ir::TypeId Before = Code.Types[From].Element;
  ir::TypeId After = Code.Types[To].Element;
  if (!Code.Types[From].isPointer() || Before == After)
    return;
  Retyped[Before] = true;
  CastsToBytes |= Code.Types[After].Bits == 8 && Code.Types[Before].Bits != 8;
  // A pointer to a record is also one to its first field.
  if (Code.Types[After].isScalar())
    for (ir::TypeId Outer = Before; !Code.Types[Outer].Fields.empty();
         Outer = Code.Types[Outer].Fields[0].Type)
      Fields.insert({Outer, 0});
}

void AddressUse::addFunction(const ir::Program &Code,
                             const ir::Function &Owner) {
  std::vector<bool> IsPassedOn(Owner.Registers.size(),
                               !Owner.Unmodelled.empty());
  for (const ir::Instruction &Step : Owner.Body)
    for (auto [Position, Arg] : llvm::enumerate(Step.Args)) {
      if (Arg.isConstant() || onlyDereferences(Step, Position))
        continue;
      IsPassedOn[Arg.Reg] = true;
      if (ir::TypeId To = destinationOf(Code, Owner, Step, Position);
          To != ir::None)
        addRetyping(Code, Owner.Registers[Arg.Reg].Type, To);
    }
  for (const ir::Instruction &Step : Owner.Body) {
    CastsToBytes |= writesThroughVoid(Code, Step);
    if (Step.Result == ir::None || !IsPassedOn[Step.Result])
      continue;
    if (Step.Code == Op::Field)
      Fields.insert({Step.Type, Step.field()});
    else if (Step.Code == Op::GlobalAddress)
      Globals[Step.global()] = true;
  }
}

} // namespace vintv::analysis
