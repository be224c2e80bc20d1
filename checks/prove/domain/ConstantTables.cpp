#include "prove/domain/ConstantTables.h"

#include "llvm/ADT/STLExtras.h"

#include <map>

namespace vintv::prove {

using ir::Op;

/// By position, the literals that the initializer stores.
static std::optional<std::map<Int, Int>> storesInTable(const ir::Program &Code,
                                                       ir::GlobalId Id) {
  const ir::Global &Table = Code.Globals[Id];
  const ir::Type &Array = Code.Types[Table.Type];
  if (!Table.IsConstant || Table.Initializer == ir::None ||
      Array.Kind != ir::TypeKind::Array ||
      !Code.Types[Array.Element].isInteger())
    return std::nullopt;
  const ir::Function &Filler = Code.Functions[Table.Initializer];
  if (!Filler.isDefined() || !Filler.Unmodelled.empty())
    return std::nullopt;
  // By register: a number, or a position in the table.
  std::vector<std::optional<Int>> Known(Filler.Registers.size());
  auto ValueOf = [&](const ir::Operand &Arg) {
    return Arg.isConstant() ? Arg.Constant : Known[Arg.Reg];
  };
  std::map<Int, Int> Stored;
  for (const ir::Instruction &Step : Filler.Body) {
    if (!llvm::all_of(Step.Args, ValueOf))
      return std::nullopt;
    if (Step.Code == Op::GlobalAddress && Step.global() == Id)
      Known[Step.Result] = 0;
    else if (Step.Code == Op::Move || Step.Code == Op::Elements)
      Known[Step.Result] = ValueOf(Step.Args[0]);
    else if (Step.Code == Op::Offset && Step.Type == Array.Element)
      Known[Step.Result] = *ValueOf(Step.Args[0]) + *ValueOf(Step.Args[1]);
    else if (Step.Code == Op::Store && Step.Type == Array.Element)
      Stored[*ValueOf(Step.Args[0])] =
          Code.Types[Array.Element].wrap(*ValueOf(Step.Args[1]));
    // The initializer of a text ends by stating its length.
    else if (Step.Code == Op::Return || (Step.Code == Op::Algorithm &&
                                         Step.kind<ir::AlgorithmKind>() ==
                                             ir::AlgorithmKind::StringLength))
      return llvm::none_of(llvm::ArrayRef(&Step, &Filler.Body.back()),
                           [](const ir::Instruction &Later) {
                             return Later.Code == Op::Store || Later.isCall();
                           })
                 ? std::optional(Stored)
                 : std::nullopt;
    else if (Step.Code != Op::Nop && (Step.Code != Op::Zero || !Stored.empty()))
      return std::nullopt;
  }
  return std::nullopt;
}

std::optional<Range> valuesInTable(const ir::Program &Code, ir::GlobalId Id) {
  std::optional<std::map<Int, Int>> Stored = storesInTable(Code, Id);
  if (!Stored)
    return std::nullopt;
  Range Values;
  for (Int Held : llvm::make_second_range(*Stored))
    Values = {std::min(Values.Lower, Held), std::max(Values.Upper, Held)};
  return Values;
}

std::optional<Int> firstZeroInTable(const ir::Program &Code, ir::GlobalId Id) {
  if (std::optional<std::map<Int, Int>> Stored = storesInTable(Code, Id))
    for (Int At = 0; At < Code.Types[Code.Globals[Id].Type].Length; ++At)
      if ((*Stored)[At] == 0)
        return At;
  return std::nullopt;
}

} // namespace vintv::prove
