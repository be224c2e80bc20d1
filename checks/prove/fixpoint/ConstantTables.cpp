#include "prove/fixpoint/ConstantTables.h"

#include "ir/Flow.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::Op;

std::optional<Range> valuesInTable(const ir::Program &Code, ir::GlobalId Id) {
  const ir::Global &Table = Code.Globals[Id];
  const ir::Type &Array = Code.Types[Table.Type];
  if (!Table.IsConstant || Table.Initializer == ir::None ||
      Array.Kind != ir::TypeKind::Array ||
      !Code.Types[Array.Element].isInteger())
    return std::nullopt;
  const ir::Function &Filler = Code.Functions[Table.Initializer];
  if (!Filler.isDefined() || !Filler.Unmodelled.empty())
    return std::nullopt;
  std::vector<const ir::Instruction *> Definitions =
      ir::soleDefinitions(Filler);
  Range Values;
  for (const ir::Instruction &Step : Filler.Body) {
    if (llvm::is_contained({Op::Nop, Op::Move, Op::GlobalAddress, Op::Elements,
                            Op::Offset, Op::Zero, Op::Return},
                           Step.Code))
      continue;
    if (Step.Code != Op::Store || Step.Type != Array.Element)
      return std::nullopt;
    ir::Operand Stored = Step.Args[1];
    if (!Stored.isConstant() && Definitions[Stored.Reg] &&
        Definitions[Stored.Reg]->Code == Op::Move)
      Stored = Definitions[Stored.Reg]->Args[0];
    if (!Stored.isConstant())
      return std::nullopt;
    Int Held = Code.Types[Array.Element].wrap(Stored.Constant);
    Values = {std::min(Values.Lower, Held), std::max(Values.Upper, Held)};
  }
  return Values;
}

} // namespace vintv::prove
