#include "prove/transfer/Transfer.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::None;
using ir::Op;

static Value input(AnalysisContext &Run, const ir::Instruction &Step) {
  auto Kind = Step.kind<ir::InputKind>();
  if (Kind == ir::InputKind::Argument && !Run.Code.Types[Step.Type].isInteger())
    return Value::unknown("an argument from an unseen caller");
  if (Kind == ir::InputKind::Attempt)
    return Value::integer(Linear(1), Step.Type);
  if (!Run.Code.Types[Step.Type].isInteger() || Kind == ir::InputKind::More ||
      Kind == ir::InputKind::Good || Kind == ir::InputKind::Choice)
    return {};
  Range Values = Run.rangeOf(Step.Type);
  if (Kind == ir::InputKind::Length || Kind == ir::InputKind::LineLength ||
      Kind == ir::InputKind::RestLength || Kind == ir::InputKind::Random)
    Values = {0, std::min(Values.Upper, LargestSize)};
  return Value::integer(Run.fresh(Values), Step.Type);
}

void Transfer::execute(State Path, const ir::Instruction &Step, States &Out) {
  assert(!Step.isCall() && Step.Code != Op::Unseen && !Step.jumps());
  if (Step.isArithmetic())
    return Arithmetic.arithmetic(std::move(Path), Step, Out);
  if (Step.isComparison())
    return Comparisons.compare(std::move(Path), Step, Out);
  Value Result;
  switch (Step.Code) {
  case Op::Move:
    if (!Ops.diesHere(Step, Step.Args[0]) && Step.Result != None &&
        Ops.matters(Step.Result))
      Ops.numberOf(Path, Step.Args[0]);
    Result = Ops.valueOf(Path, Step.Args[0]);
    break;
  case Op::Unknown:
    Result = Value::unknown(Code.Texts[Step.text()].c_str());
    break;
  case Op::Threw:
    Result = Value::integer(0, ir::BoolType);
    break;
  case Op::InProof:
    Result = Value::integer(1, ir::BoolType);
    break;
  case Op::Input:
    // Between two calls, the users of a class may do anything else.
    if (Step.kind<ir::InputKind>() == ir::InputKind::Choice)
      for (ir::GlobalId Id : Run.Part.globals())
        if (LocationId Top = Places.global(Id); !Heap(Run, Path).isSettled(Top))
          Heap(Run, Path).havoc(Top, "a global that other code may change");
    Result = input(Run, Step);
    break;
  case Op::Convert:
    return Arithmetic.convert(std::move(Path), Step, Out);
  case Op::Null:
    Result.Kind = Value::Form::Null;
    break;
  case Op::CodeAddress:
    Result = {.Kind = Value::Form::Code, .Target = Step.function()};
    break;
  case Op::GlobalAddress:
  case Op::Field:
  case Op::Enclosing:
  case Op::Elements:
  case Op::Offset:
  case Op::Distance:
  case Op::Reinterpret:
  case Op::Size:
    Result = Pointers.pointerStep(Path, Step);
    break;
  case Op::Allocate:
    return Pointers.allocate(std::move(Path), Step, Out);
  case Op::Requested:
    return Pointers.takeRequestedBlock(std::move(Path), Step, Out);
  case Op::Release:
    Pointers.release(Path, Step);
    break;
  case Op::Access:
    return Pointers.access(std::move(Path), Step, Out);
  case Op::Load:
    return Elements.load(std::move(Path), Step, Out);
  case Op::Store:
    return Elements.store(std::move(Path), Step, Out);
  case Op::Zero:
  case Op::Drain:
  case Op::Clobber:
    Writes.write(Path, Step);
    break;
  case Op::Copy:
    Writes.copy(Path, Step);
    break;
  case Op::Splice:
  case Op::Resize:
    return Writes.changeSize(std::move(Path), Step, Out);
  case Op::Algorithm:
    return Writes.algorithm(std::move(Path), Step, Out);
  default:
    break;
  }
  Ops.finish(std::move(Path), Step, std::move(Result), Out);
}

void Transfer::branch(State Path, const ir::Instruction &Step,
                      llvm::function_ref<void(State, bool)> Continue) {
  const ir::Operand &Condition = Step.Args[0];
  bool IsUnknown = !Ops.valueOf(Path, Condition).isInteger();
  if (!IsUnknown ||
      (!Ops.diesHere(Step, Condition) && Ops.matters(Condition.Reg))) {
    Linear Tested = Ops.numberOf(Path, Condition);
    Comparisons.decide(std::move(Path), Op::NotEqual, Tested, Continue);
    return;
  }
  for (bool IsTrue : {true, false}) {
    State Side = Path;
    // A flag that is tested again must go the same way.
    if (Ops.typeOf(Condition).Bits == 1)
      Side.set(CellKey::reg(Stack.depth(), Condition.Reg),
               Value::integer(IsTrue ? 1 : 0, ir::BoolType));
    Continue(std::move(Side), IsTrue);
  }
}

} // namespace vintv::prove
