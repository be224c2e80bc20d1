#include "analysis/StrayPointers.h"

#include "analysis/TypeParts.h"

namespace vintv::analysis {

using ir::Op;

static bool isPositive(const ir::Operand &Count) {
  return Count.isConstant() && Count.Constant > 0;
}

/// Whether the result points to an object, provided that the operands do.
static bool keepsToObjects(const ir::Program &Code,
                           const ir::Instruction &Step) {
  switch (Step.Code) {
  case Op::Access:
    return Code.Accesses[Step.access()].Kind == ir::AccessKind::Arrow;
  case Op::Allocate:
    return Step.Args.empty() || isPositive(Step.Args[0]);
  default:
    return Step.isCall() ||
           llvm::is_contained({Op::Move, Op::Null, Op::GlobalAddress, Op::Field,
                               Op::Enclosing, Op::Load, Op::Unknown, Op::Input},
                              Step.Code);
  }
}

std::vector<bool> findStrayTypes(const ir::Program &Code) {
  std::vector<bool> IsStray(Code.Types.size());
  for (const ir::Function &Owner : Code.Functions)
    for (const ir::Instruction &Step : Owner.Body) {
      if (Step.Result == ir::None || keepsToObjects(Code, Step))
        continue;
      const ir::Type &Given = Code.Types[Owner.Registers[Step.Result].Type];
      if (Given.isPointer() && !IsStray[Given.Element])
        anyPart(Code, Given.Element, [&](ir::TypeId Part) {
          IsStray[Part] = true;
          return false;
        });
    }
  return IsStray;
}

} // namespace vintv::analysis
