#include "intervals/OperandReader.h"

#include "ir/Flow.h"

#include <algorithm>

namespace vintv::intervals {

using ir::Op;

OperandReader::OperandReader(const ir::Function &Owner)
    : Owner(Owner), Definitions(ir::soleDefinitions(Owner)) {}

const ir::Instruction *OperandReader::definitionOf(const ir::Operand &Arg,
                                                   unsigned Depth) const {
  return Arg.isConstant() || Depth == 0 ? nullptr : Definitions[Arg.Reg];
}

ir::Form OperandReader::formOf(const ir::Operand &Number,
                               unsigned Depth) const {
  if (Number.isConstant())
    return {.Constant = Number.Constant};
  const ir::Instruction *Made = definitionOf(Number, Depth);
  // Sums branch, so each side gets half of the depth.
  switch (Made ? Made->Code : Op::Nop) {
  case Op::Move:
  case Op::Convert:
    return formOf(Made->Args[0], Depth - 1);
  case Op::Add:
  case Op::Sub:
    return formOf(Made->Args[0], Depth / 2)
        .plus(formOf(Made->Args[1], Depth / 2), Made->Code == Op::Add ? 1 : -1);
  case Op::Load:
    return ir::Form::of({.Where = objectAt(Made->Args[0], Depth - 1)});
  default:
    return ir::Form::of({.Where = {.Root = Number.Reg}});
  }
}

/// The parameter that is stored in the variable, because its address is taken.
static ir::Register parameterIn(const ir::Function &Owner,
                                ir::Register Variable) {
  auto First =
      std::ranges::find_if(Owner.Body, [&](const ir::Instruction &Step) {
        return Step.Code == Op::Store && Step.Args[0].Reg == Variable;
      });
  return First != Owner.Body.end() &&
                 First->Args[1].Reg < Owner.Parameters.size()
             ? First->Args[1].Reg
             : ir::None;
}

ir::Place OperandReader::objectAt(const ir::Operand &Pointer,
                                  unsigned Depth) const {
  const ir::Instruction *Made = definitionOf(Pointer, Depth);
  auto Outer = [&] { return objectAt(Made->Args[0], Depth - 1); };
  switch (Made ? Made->Code : Op::Nop) {
  case Op::Move:
  case Op::Elements:
    return Outer();
  case Op::Field:
    return Outer().then({.Kind = ir::Step::Way::Field, .Field = Made->field()});
  case Op::Access:
    return Outer().then({.Kind = ir::Step::Way::Row});
  case Op::Load:
    return Outer().then({.Kind = ir::Step::Way::Pointee});
  case Op::GlobalAddress:
    return {.IsGlobal = true, .Root = Made->global()};
  case Op::Allocate:
    if (ir::Register Held = parameterIn(Owner, Pointer.Reg); Held != ir::None)
      return {.Root = Held};
    break;
  default:
    break;
  }
  return {.Root = Pointer.Reg, .Steps = {{.Kind = ir::Step::Way::Pointee}}};
}

} // namespace vintv::intervals
