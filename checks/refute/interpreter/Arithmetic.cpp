#include "refute/interpreter/Arithmetic.h"

#include "ir/Fold.h"

#include "llvm/ADT/bit.h"

#include <cmath>

namespace vintv::refute {

using ir::Op;

static double rounded(double Number, const ir::Type &Type) {
  return Type.Bits == 32 ? static_cast<float>(Number) : Number;
}

static ConcreteValue calculateReal(Op Code, const ir::Type &In,
                                   const ConcreteValue &Left,
                                   const ConcreteValue &Right) {
  if (!Left.isNumber() || !Right.isNumber())
    return {};
  double First = Left.asDouble();
  double Second = Right.asDouble();
  double Computed = 0;
  switch (Code) {
  case Op::Add:
    Computed = First + Second;
    break;
  case Op::Sub:
    Computed = First - Second;
    break;
  case Op::Mul:
    Computed = First * Second;
    break;
  case Op::Div:
    Computed = First / Second;
    break;
  default:
    return {};
  }
  return ConcreteValue::real(rounded(Computed, In), Left.From | Right.From);
}

static ConcreteValue wrapInto(ConcreteValue Exact, const ir::Type &Into,
                              const ObserverLists &Observers) {
  Int Wrapped = Into.wrap(Exact.Number);
  if (Wrapped != Exact.Number)
    for (ValueObserver *Each : Observers.Values)
      Each->onWrap(Exact, Wrapped);
  Exact.Number = Wrapped;
  return Exact;
}

/// Code turns an order round by negating it, or by a factor of -1.
static ConcreteValue calculateSign(Op Code, const ir::Type &In,
                                   const ConcreteValue &Left,
                                   const ConcreteValue &Right) {
  const ConcreteValue &Vague = Left.isNonZero() ? Left : Right;
  const ConcreteValue &Exact = Left.isNonZero() ? Right : Left;
  if (!Exact.isInteger() || !In.IsSigned)
    return {};
  Int Factor = 0;
  if (Code == Op::Mul && magnitude(Exact.Number) == 1)
    Factor = Exact.Number;
  else if (Exact.Number == 0 && (Code == Op::Sub || Code == Op::Or))
    Factor = Code == Op::Sub && Right.isNonZero() ? -1 : 1;
  return Factor == 0
             ? ConcreteValue()
             : ConcreteValue::nonZero(static_cast<int>(Vague.Number * Factor),
                                      Left.From | Right.From);
}

ConcreteValue compareBySign(Op Code, const ConcreteValue &Left,
                            const ConcreteValue &Right) {
  // A comparison with a number changes its answer only at that number, so a few
  // values stand for all.
  constexpr Int Far = Int(1) << 100;
  auto ValuesOf = [](const ConcreteValue &Own, const ConcreteValue &Other) {
    llvm::SmallVector<Int, 5> Values;
    if (Own.isInteger())
      Values.push_back(Own.Number);
    else if (Own.isNonZero())
      for (Int Each : {-Far, Int(-1), Int(1), Far, Other.Number})
        if (Each != 0 && Each * Own.Number >= 0)
          Values.push_back(Each);
    return Values;
  };
  std::optional<bool> Answer;
  for (Int One : ValuesOf(Left, Right))
    for (Int Other : ValuesOf(Right, Left)) {
      bool Holds = ir::holds(Code, One, Other);
      if (Answer.value_or(Holds) != Holds)
        return {};
      Answer = Holds;
    }
  return Answer ? ConcreteValue::integer(*Answer, Left.From | Right.From)
                : ConcreteValue();
}

ConcreteValue calculate(Op Code, const ir::Type &In, const ConcreteValue &Left,
                        const ConcreteValue &Right, RunStatus &Status,
                        const ObserverLists &Observers) {
  if (In.Kind == ir::TypeKind::Float)
    return calculateReal(Code, In, Left, Right);
  if (!Left.isInteger() || !Right.isInteger() || !In.isInteger()) {
    if (Left.isNonZero() || Right.isNonZero())
      return calculateSign(Code, In, Left, Right);
    // `rand() % 1` is 0 even where the random number is not known.
    if (Code == Op::Rem && Right.isInteger() && Right.Number == 1)
      return ConcreteValue::integer(0, Right.From);
    return {};
  }
  std::optional<Int> Exact =
      ir::exactResult(Code, In, Left.Number, Right.Number);
  ConcreteValue Computed =
      ConcreteValue::integer(Exact.value_or(0), Left.From | Right.From);
  Computed.Tag = std::max(Left.Tag, Right.Tag);
  if (Exact && In.min() <= *Exact && *Exact <= In.max())
    return Computed;
  if (Exact && !In.IsSigned)
    return wrapInto(Computed, In, Observers);
  // Other inputs may get past this point.
  Status.Deciding |= Computed.From;
  return Status.abandon();
}

ConcreteValue convert(const ConcreteValue &Source, const ir::Type &Into,
                      RunStatus &Status, const ObserverLists &Observers) {
  if (Source.isNonZero() && Into.isInteger()) {
    if (Into.Bits == 1)
      return ConcreteValue::integer(1, Source.From);
    // The library gives an `int`, and a narrower type may keep none of its
    // bits.
    return Into.IsSigned && Into.max() >= INT32_MAX ? Source : ConcreteValue();
  }
  if (!Source.isNumber())
    return Into.isPointer() ? Source : ConcreteValue();
  // By way of a `double`, a large integer would be rounded twice.
  if (Into.Kind == ir::TypeKind::Float && Into.Bits == 32 && Source.isInteger())
    return ConcreteValue::real(static_cast<float>(Source.Number), Source.From);
  if (Into.Kind == ir::TypeKind::Float)
    return ConcreteValue::real(rounded(Source.asDouble(), Into), Source.From);
  if (!Into.isInteger())
    return {};
  if (Into.Bits == 1)
    return ConcreteValue::integer(Source.asDouble() != 0, Source.From);
  if (Source.isInteger())
    return wrapInto(Source, Into, Observers);
  double Whole = std::trunc(Source.asDouble());
  if (!(static_cast<double>(Into.min()) <= Whole &&
        Whole < static_cast<double>(Into.max() + 1))) {
    Status.Deciding |= Source.From;
    return Status.abandon();
  }
  return ConcreteValue::integer(static_cast<Int>(Whole), Source.From);
}

static double valueOf(ir::MathKind Kind, double First, double Second) {
  switch (Kind) {
  case ir::MathKind::Sqrt:
    return std::sqrt(First);
  case ir::MathKind::Log:
    return std::log(First);
  case ir::MathKind::Log2:
    return std::log2(First);
  case ir::MathKind::Log10:
    return std::log10(First);
  case ir::MathKind::Round:
    return std::round(First);
  case ir::MathKind::Pow:
    return std::pow(First, Second);
  case ir::MathKind::Exp:
    return std::exp(First);
  case ir::MathKind::Sin:
    return std::sin(First);
  case ir::MathKind::Cos:
    return std::cos(First);
  case ir::MathKind::Acos:
    return std::acos(First);
  case ir::MathKind::Atan2:
    return std::atan2(First, Second);
  case ir::MathKind::Modulo:
    return std::fmod(First, Second);
  default:
    return std::hypot(First, Second);
  }
}

static uint64_t valueOfBits(ir::MathKind Kind, uint64_t Bits) {
  switch (Kind) {
  case ir::MathKind::SwapBytes:
    return llvm::byteswap(Bits);
  case ir::MathKind::LeadingZeros:
    return std::countl_zero(Bits);
  case ir::MathKind::TrailingZeros:
    return std::countr_zero(Bits);
  default:
    return std::popcount(Bits);
  }
}

ConcreteValue applyMath(ir::MathKind Kind, const ConcreteValue &First,
                        const ConcreteValue &Second) {
  if (Kind == ir::MathKind::Truth && First.isNonZero())
    return ConcreteValue::nonZero(0, First.From);
  if (!First.isNumber() || !Second.isNumber())
    return {};
  if (Kind == ir::MathKind::Truth)
    return First.Number == 0 ? First : ConcreteValue::nonZero(0, First.From);
  if (Kind > ir::MathKind::Truth)
    return ConcreteValue::integer(
        valueOfBits(Kind, static_cast<uint64_t>(First.Number)), First.From);
  return ConcreteValue::real(valueOf(Kind, First.asDouble(), Second.asDouble()),
                             First.From | Second.From);
}

} // namespace vintv::refute
