// The instructions on numbers.
#include "refute/Machine.h"

#include <cmath>

namespace vintv::refute {

using ir::Op;

/// Nothing where the result is undefined.
static std::optional<Int> exactResult(Op Code, Int Left, Int Right,
                                      const ir::Type &Type) {
  __extension__ using Bits = unsigned __int128;
  switch (Code) {
  case Op::Add:
    return Left + Right;
  case Op::Sub:
    return Left - Right;
  case Op::Mul:
    return static_cast<Int>(static_cast<Bits>(Left) * Right);
  case Op::Div:
  case Op::Rem:
    if (Right == 0)
      return std::nullopt;
    return Code == Op::Div ? Left / Right : Left % Right;
  case Op::Shl:
  case Op::Shr:
    if (Right < 0 || Right >= Type.Bits)
      return std::nullopt;
    if (Code == Op::Shr)
      return Left >> Right;
    return Type.wrap(static_cast<Int>(static_cast<Bits>(Left) << Right));
  case Op::And:
    return Left & Right;
  case Op::Or:
    return Left | Right;
  default:
    return Left ^ Right;
  }
}

static double rounded(double Number, const ir::Type &Type) {
  return Type.Bits == 32 ? static_cast<float>(Number) : Number;
}

Value Machine::calculate(const Instruction &Step) {
  Value Left = argument(Step, 0);
  Value Right = argument(Step, 1);
  const ir::Type &Type = Code.Types[Step.Type];
  if (Type.Kind == ir::TypeKind::Float)
    return calculateReal(Step, Left, Right);
  if (!Left.isInteger() || !Right.isInteger() || !Type.isInteger()) {
    // So that a random choice of one out of one is no choice.
    if (Step.Code == Op::Rem && Right.isInteger() && Right.Number == 1)
      return Value::integer(0, Right.From);
    return {};
  }
  std::optional<Int> Exact =
      exactResult(Step.Code, Left.Number, Right.Number, Type);
  Value Computed = Value::integer(Exact.value_or(0), Left.From | Right.From);
  Computed.Tag = std::max(Left.Tag, Right.Tag);
  if (Exact && Type.min() <= *Exact && *Exact <= Type.max())
    return Computed;
  if (Exact && !Type.IsSigned)
    return wrap(Computed, Type);
  // Other inputs may get past this point.
  Result.Deciding |= Computed.From;
  return abandon();
}

Value Machine::calculateReal(const Instruction &Step, const Value &Left,
                             const Value &Right) {
  if (!Left.isNumber() || !Right.isNumber())
    return {};
  double First = Left.asDouble();
  double Second = Right.asDouble();
  double Computed = 0;
  switch (Step.Code) {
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
  if (!std::isfinite(Computed))
    return {};
  return Value::real(rounded(Computed, Code.Types[Step.Type]),
                     Left.From | Right.From);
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
  case ir::MathKind::Hypot:
    break;
  }
  return std::hypot(First, Second);
}

Value Machine::applyMath(const Instruction &Step) {
  Value First = read(Step.Args.front());
  Value Last = read(Step.Args.back());
  if (!First.isNumber() || !Last.isNumber())
    return {};
  double Computed =
      valueOf(Step.kind<ir::MathKind>(), First.asDouble(), Last.asDouble());
  return std::isfinite(Computed) ? Value::real(Computed, First.From | Last.From)
                                 : Value();
}

Value Machine::wrap(Value Exact, const ir::Type &Into) {
  Int Wrapped = Into.wrap(Exact.Number);
  if (Mode == Recording::Detailed && Wrapped != Exact.Number) {
    // Wrapping back, as in `int last = v.size() - 1`, undoes the harm.
    if (Exact.Tag != 0 && magnitude(Wrapped) < magnitude(Exact.Number) &&
        magnitude(Exact.Number) > MaxSize && Wrapped <= MaxSize) {
      Exact.Tag = 0;
    } else {
      Result.Wraps.push_back({here(), Exact.Number, Wrapped});
      Exact.Tag = Result.Wraps.size();
    }
  }
  Exact.Number = Wrapped;
  return Exact;
}

Value Machine::convert(const Instruction &Step) {
  Value Source = argument(Step, 0);
  const ir::Type &Into = Code.Types[Step.Type];
  if (!Source.isNumber())
    return Into.isPointer() ? Source : Value();
  if (Into.Kind == ir::TypeKind::Float)
    return Value::real(rounded(Source.asDouble(), Into), Source.From);
  if (!Into.isInteger())
    return {};
  if (Into.Bits == 1)
    return Value::integer(Source.asDouble() != 0, Source.From);
  if (Source.isInteger())
    return wrap(Source, Into);
  double Whole = std::trunc(Source.asDouble());
  if (!(static_cast<double>(Into.min()) <= Whole &&
        Whole < static_cast<double>(Into.max() + 1)))
    return abandon();
  return Value::integer(static_cast<Int>(Whole), Source.From);
}

template <class Number> static int order(Number Left, Number Right) {
  return static_cast<int>(Left > Right) - static_cast<int>(Left < Right);
}

std::optional<int> Machine::comparePointers(const Value &Left,
                                            const Value &Right,
                                            bool IsOrdered) {
  if (Left.isUnknown() || Right.isUnknown())
    return std::nullopt;
  auto IsNull = [](const Value &Each) {
    return Each.Kind == ValueKind::Null || Each.isInteger();
  };
  if (IsNull(Left) || IsNull(Right))
    return order(!IsNull(Left), !IsNull(Right));
  if (Left.Kind == ValueKind::Code && Right.Kind == ValueKind::Code)
    return order(Left.Number, Right.Number);
  if (!Left.isPointer() || !Right.isPointer())
    return std::nullopt;
  if (Left.Block == Right.Block && Left.Tag == Right.Tag) {
    const Block &Cells = Heap[Left.Block];
    if (!IsOrdered || (Left.Number < 0) == (Right.Number < 0) ||
        !Code.Types[Cells.Type].IsNullWhenEmpty || Cells.Size > 0)
      return order(Left.Number, Right.Number);
    // A vector that never had an element starts at null, and addresses wrap.
    if (Cells.Epoch != 0 || !Cells.IsSizeKnown)
      return std::nullopt;
    Result.Deciding |= Cells.SizeFrom;
    WrappedBlock = Left.Block;
    return order(Right.Number, Left.Number);
  }
  relate(Left, Right);
  // Ends of two sequences may meet, and a stale pointer may be anything.
  if (IsOrdered || !Heap.slotOf(Left) || !Heap.slotOf(Right))
    return std::nullopt;
  return 1;
}

Value Machine::compare(const Instruction &Step) {
  Value Left = argument(Step, 0);
  Value Right = argument(Step, 1);
  std::optional<int> Order;
  if (Left.isInteger() && Right.isInteger())
    Order = order(Left.Number, Right.Number);
  else if (Left.isNumber() && Right.isNumber())
    Order = order(Left.asDouble(), Right.asDouble());
  else
    Order = comparePointers(Left, Right, Step.Code < Op::Equal);
  if (!Order)
    return {};

  Frame &Top = Frames.back();
  Taint From = Left.From | Right.From;
  Top.Decisions = (Top.Decisions * 1099511628211) +
                  static_cast<uint64_t>((Left.Number * 8191) + Right.Number);
  if ((From & FromAnyElement) == 0 && Studied.Judged.IsJudged[Top.Function]) {
    Top.Bounding |= From;
    if (!Step.Args[0].isConstant() && !Step.Args[1].isConstant())
      Result.Bounding |= From;
  }
  if (Left.isInteger() && Right.isInteger() && (Left.Tag | Right.Tag) != 0)
    Top.MisleadingWrap = std::max(Left.Tag, Right.Tag);

  switch (Step.Code) {
  case Op::Less:
    return Value::integer(*Order < 0, From);
  case Op::LessEqual:
    return Value::integer(*Order <= 0, From);
  case Op::Greater:
    return Value::integer(*Order > 0, From);
  case Op::GreaterEqual:
    return Value::integer(*Order >= 0, From);
  case Op::Equal:
    return Value::integer(*Order == 0, From);
  default:
    return Value::integer(*Order != 0, From);
  }
}

} // namespace vintv::refute
