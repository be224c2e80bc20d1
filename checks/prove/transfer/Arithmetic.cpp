#include "prove/transfer/Arithmetic.h"

#include "ir/Fold.h"

namespace vintv::prove {

using ir::Op;

void ArithmeticTransfer::wrap(State Path, const ir::Instruction &Step,
                              const Linear &Exact, States &Out) {
  const ir::Type &Type = Code.Types[Step.Type];
  auto Give = [&](State Side, const Linear &Number) {
    Ops.finish(std::move(Side), Step, Value::integer(Number, Step.Type), Out);
  };
  auto Any = [&](Reason Why) {
    return Run.fresh(Run.rangeOf(Step.Type), Why, Run.Names.originsOf(Exact));
  };
  if (!Exact.isModest())
    return Give(std::move(Path), Any("arithmetic with large factors"));
  // A signed shift to the left wraps since C++20.
  bool MayOverflow = Step.Code != Op::Convert && Step.Code != Op::Shl &&
                     Type.IsSigned && Type.Bits >= 32;
  if (Exact.isConstant() &&
      (!Run.Mode.HasIdealNumbers || Step.Code == Op::Convert))
    return Give(std::move(Path), Type.wrap(Exact.Constant));
  if (MayOverflow || Run.Mode.HasIdealNumbers)
    return Give(std::move(Path), Exact);

  if (Type.min() == 0)
    Run.Hints.push_back(Exact);
  Int Period = Int(1) << Type.Bits;
  auto Continue = [&](State Side) {
    // One more case covers a wrap-around; beyond it, any value will do.
    Range Values = Run.bounds(Side, Exact - Type.min());
    Int Turns = floorDivide(Values.Lower, Period);
    Linear Wrapped = Exact - (Turns * Period);
    if (Turns != floorDivide(Values.Upper, Period))
      Wrapped = Any("a value that wraps around in its type");
    Give(std::move(Side), Wrapped);
  };
  // A count that is taken from an interval in order does not wrap.
  if (Type.min() == 0 && Run.Mode.Judges && !Run.Names.reasonOf(Exact) &&
      !Path.Known.entails(Exact))
    Run.Log.add(event::Goal{Exact, Path.Known, /*IsOptional=*/true});
  // Nor does a number of bytes that is made from a count.
  if (Type.min() == 0 && Run.Mode.Judges && Step.Code == Op::Mul &&
      !Run.Names.reasonOf(Exact) && !Path.Known.entails(-Exact + Type.max()))
    Run.Log.add(
        event::Goal{-Exact + Type.max(), Path.Known, /*IsOptional=*/true});
  auto [NotBelow, Below] = Run.split(std::move(Path), Exact - Type.min());
  if (NotBelow) {
    auto [Inside, Above] = Run.split(std::move(*NotBelow), -Exact + Type.max());
    if (Inside)
      Give(std::move(*Inside), Exact);
    if (Above)
      Continue(std::move(*Above));
  }
  if (Below)
    Continue(std::move(*Below));
}

void ArithmeticTransfer::convert(State Path, const ir::Instruction &Step,
                                 States &Out) {
  const ir::Type &From = Code.Types[Step.sourceType()];
  const ir::Type &To = Code.Types[Step.Type];
  Value Held = Ops.valueOf(Path, Step.Args[0]);
  if (From.isPointer() && To.isPointer())
    return Ops.finish(std::move(Path), Step, Held, Out);
  if (!From.isInteger() || !To.isInteger()) {
    Heap(Run, Path).escape(Held);
    bool IsFloat = From.Kind == ir::TypeKind::Float;
    return Ops.finish(std::move(Path), Step,
                      Value::unknown(IsFloat ? "floating-point arithmetic"
                                             : "a cast to or from a pointer"),
                      Out);
  }
  bool IsConstant = Held.isInteger() && Held.Number.isConstant();
  bool Keeps = To.min() <= From.min() && From.max() <= To.max();
  if (Step.Result == ir::None || (!IsConstant && !Ops.matters(Step.Result)) ||
      (Held.isUnknown() && Ops.diesHere(Step, Step.Args[0]) &&
       (!Keeps || From.Bits >= 32 || Run.Mode.HasIdealNumbers)))
    return Ops.finish(std::move(Path), Step, Value::unknown(Held.Why), Out);

  Linear Number = Ops.numberOf(Path, Step.Args[0]);
  if (Keeps)
    return Ops.finish(std::move(Path), Step, Value::integer(Number, Step.Type),
                      Out);
  if (To.Bits == 1)
    return Comparisons.decide(
        std::move(Path), Op::NotEqual, Number, [&](State Side, bool Is) {
          Ops.finish(std::move(Side), Step,
                     Value::integer(Is ? 1 : 0, Step.Type), Out);
        });
  // Signed arithmetic was taken not to overflow; here that starts to matter.
  if (From.IsSigned && From.Bits >= 32 && !Run.Mode.HasIdealNumbers &&
      !Run.holds(Path, Number - To.min()) &&
      !Run.assume(Path, Number - From.min()))
    return;
  if (From.IsSigned && From.Bits >= 32 && !Run.Mode.HasIdealNumbers &&
      !Run.holds(Path, -Number + To.max()) &&
      !Run.assume(Path, -Number + From.max()))
    return;
  wrap(std::move(Path), Step, Number, Out);
}

/// Division and remainder, which round toward zero.
void ArithmeticTransfer::divide(State Path, const ir::Instruction &Step,
                                const Linear &Dividend, int64_t Divisor,
                                States &Out) {
  auto Give = [&](State Side, int Sign) {
    Linear Quotient = Run.quotient(Side, Dividend * Sign, Divisor) * Sign;
    Linear Result =
        Step.Code == Op::Div ? Quotient : Dividend - (Quotient * Divisor);
    Ops.finish(std::move(Side), Step, Value::integer(Result, Step.Type), Out);
  };
  if (Run.Mode.HasIdealNumbers)
    return Give(std::move(Path), 1);
  auto [Up, Down] = Run.split(std::move(Path), Dividend);
  if (Up)
    Give(std::move(*Up), 1);
  if (Down)
    Give(std::move(*Down), -1);
}

/// False, with the path untouched, if the operation is not linear even so.
bool ArithmeticTransfer::byConstant(State &Path, const ir::Instruction &Step,
                                    const Linear &Left, Int Right,
                                    States &Out) {
  auto IsPower = [](Int Number) {
    return Number > 0 && Number <= Linear::LargestFactor &&
           (Number & (Number - 1)) == 0;
  };
  auto Small = static_cast<int64_t>(Right);
  bool IsSmall = magnitude(Right) <= Linear::LargestFactor;
  bool IsShift = Right >= 0 && Right <= 20;
  // As a mask, `~7U` acts like `~7`.
  Int Cleared = -Right + (Code.Types[Step.Type].IsSigned || Right < 0
                              ? 0
                              : Code.Types[Step.Type].max() + 1);
  std::optional<Linear> Exact;
  if (Step.Code == Op::Mul && IsSmall) {
    Exact = Left * Small;
  } else if (Step.Code == Op::Shl && IsShift) {
    Exact = Left * (int64_t(1) << Small);
  } else if (Step.Code == Op::Shr && IsShift) {
    Exact = Run.quotient(Path, Left, int64_t(1) << Small);
  } else if (Step.Code == Op::And && IsPower(Right + 1)) {
    Exact = Left - (Run.quotient(Path, Left, Small + 1) * (Small + 1));
  } else if (Step.Code == Op::And && IsPower(Cleared)) {
    auto Block = static_cast<int64_t>(Cleared);
    Exact = Run.quotient(Path, Left, Block) * Block;
  } else if (Step.Code == Op::Or && IsPower(Right + 1)) {
    Exact = (Run.quotient(Path, Left, Small + 1) * (Small + 1)) + Right;
  } else if (Step.Code == Op::Xor && Right == 1) {
    Exact = (Run.quotient(Path, Left, 2) * 4) - Left + 1;
  } else if (Step.Code == Op::Xor && Right == -1) {
    Exact = -Left - 1;
  } else if ((Step.Code == Op::Div || Step.Code == Op::Rem) && IsSmall &&
             Right > 0) {
    divide(std::move(Path), Step, Left, Small, Out);
    return true;
  }
  if (Exact)
    wrap(std::move(Path), Step, *Exact, Out);
  return Exact.has_value();
}

void ArithmeticTransfer::arithmetic(State Path, const ir::Instruction &Step,
                                    States &Out) {
  if (!Code.Types[Step.Type].isInteger())
    return Ops.finish(std::move(Path), Step,
                      Value::unknown("floating-point arithmetic"), Out);
  bool IsLogic = llvm::is_contained({Op::And, Op::Or, Op::Xor}, Step.Code);
  bool IsPolynomial =
      llvm::is_contained({Op::Add, Op::Sub, Op::Mul}, Step.Code);
  if (Step.Result == ir::None || !Ops.matters(Step.Result)) {
    Value One = Ops.valueOf(Path, Step.Args[0]);
    Value Other = Ops.valueOf(Path, Step.Args[1]);
    if (!IsLogic || !One.isInteger() || !One.Number.isConstant() ||
        !Other.isInteger() || !Other.Number.isConstant())
      return Ops.finish(std::move(Path), Step, Value(), Out);
  }
  // A sum with an element is as unknown as the element.
  for (const ir::Operand &Arg : Step.Args)
    if (Value Held = Ops.valueOf(Path, Arg);
        Held.isUnknown() && Ops.diesHere(Step, Arg) &&
        (IsPolynomial || Run.Mode.HasIdealNumbers) &&
        Ops.typeOf(Arg).Bits >= 32 &&
        (IsPolynomial || Step.Args[1].isConstant()))
      return Ops.finish(std::move(Path), Step, Held, Out);

  Linear Left = Ops.numberOf(Path, Step.Args[0]);
  Linear Right = Ops.numberOf(Path, Step.Args[1]);
  if (Step.Code == Op::Add || Step.Code == Op::Sub)
    return wrap(std::move(Path), Step,
                Step.Code == Op::Add ? Left + Right : Left - Right, Out);
  if (Left.isConstant() && Right.isConstant())
    if (std::optional<Int> Folded = ir::fold(Step.Code, Code.Types[Step.Type],
                                             Left.Constant, Right.Constant))
      return wrap(std::move(Path), Step, *Folded, Out);
  if (Left.isConstant() && (IsLogic || Step.Code == Op::Mul))
    std::swap(Left, Right);
  if (!Right.isConstant() || !byConstant(Path, Step, Left, Right.Constant, Out))
    nonlinear(std::move(Path), Step, Left, Right, Out);
}

} // namespace vintv::prove
