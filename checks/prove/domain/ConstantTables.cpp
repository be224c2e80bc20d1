#include "prove/domain/ConstantTables.h"

#include "llvm/ADT/STLExtras.h"

#include <map>

namespace vintv::prove {

using ir::Op;

/// By position, the literals that the initializer stores.
/// \param Field Of a table of records, or None.
static std::optional<std::map<Int, Int>>
storesInTable(const ir::Program &Code, ir::GlobalId Id,
              uint32_t Field = ir::None) {
  const ir::Global &Table = Code.Globals[Id];
  const ir::Type &Array = Code.Types[Table.Type];
  if (!Table.IsConstant || Table.Initializer == ir::None ||
      Array.Kind != ir::TypeKind::Array)
    return std::nullopt;
  ir::TypeId Held = Field == ir::None
                        ? Array.Element
                        : Code.Types[Array.Element].Fields[Field].Type;
  if (!Code.Types[Held].isInteger())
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
  // The registers that hold neither: other fields, and what is stored in those.
  std::vector<bool> IsOther(Filler.Registers.size());
  for (const ir::Instruction &Step : Filler.Body) {
    bool IsAboutOther =
        (Step.Code == Op::GlobalAddress && Step.global() != Id) ||
        (Step.Code == Op::Field && Step.Type == Array.Element &&
         Step.field() != Field) ||
        llvm::is_contained({Op::Null, Op::Float, Op::CodeAddress}, Step.Code) ||
        (llvm::is_contained({Op::Move, Op::Elements, Op::Offset, Op::Field,
                             Op::Store, Op::Zero},
                            Step.Code) &&
         !Step.Args[0].isConstant() && IsOther[Step.Args[0].Reg]);
    if (IsAboutOther && Step.Result != ir::None) {
      IsOther[Step.Result] = true;
      Known[Step.Result].reset();
    }
    if (IsAboutOther)
      continue;
    if (!llvm::all_of(Step.Args, ValueOf))
      return std::nullopt;
    if (Step.Code == Op::GlobalAddress)
      Known[Step.Result] = 0;
    else if (Step.Code == Op::Field && Step.Type == Array.Element)
      Known[Step.Result] = ValueOf(Step.Args[0]);
    else if (Step.Code == Op::Move || Step.Code == Op::Elements)
      Known[Step.Result] = ValueOf(Step.Args[0]);
    else if (Step.Code == Op::Offset && Step.Type == Array.Element)
      Known[Step.Result] = *ValueOf(Step.Args[0]) + *ValueOf(Step.Args[1]);
    else if (Step.Code == Op::Store && Step.Type == Held)
      Stored[*ValueOf(Step.Args[0])] =
          Code.Types[Held].wrap(*ValueOf(Step.Args[1]));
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
    else if (Step.Code != Op::Nop &&
             (Step.Code != Op::Zero || (Field == ir::None && !Stored.empty())))
      return std::nullopt;
  }
  return std::nullopt;
}

std::optional<Range> valuesInTable(const ir::Program &Code, ir::GlobalId Id,
                                   uint32_t Field) {
  std::optional<std::map<Int, Int>> Stored = storesInTable(Code, Id, Field);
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
