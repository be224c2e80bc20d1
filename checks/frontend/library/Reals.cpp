// The functions of <math.h>. A proof follows no floating-point value, so these
// models serve only a run.
#include "frontend/library/Exact.h"

#include <limits>

namespace vintv::frontend::library {

using ir::MathKind;

namespace {

/// Computes in `double`, which holds every `float` exactly.
class RealFunctions {
public:
  RealFunctions(Builder &Out, TypeId Type, ArrayRef<Operand> Args)
      : Out(Out), Type(Type), X(Args.front()), Y(Args.back()) {}

  Operand apply(MathKind Kind) { return apply(Kind, X, Y); }

  Operand floor() { return floorOf(X); }
  Operand ceil() { return minus(floorOf(minus(X))); }
  Operand trunc() {
    return Out.select(holds(Op::Less, X, real(0)), Type, ceil(), floor());
  }
  Operand smaller() { return unlessNaN(holds(Op::Less, X, Y)); }
  Operand larger() { return unlessNaN(holds(Op::Greater, X, Y)); }
  Operand copySign() {
    return Out.select(
        Out.compare(Op::Equal, ir::BoolType, isNegative(X), isNegative(Y)),
        Type, X, minus(X));
  }

  Operand isNaN() { return holds(Op::NotEqual, X, X); }
  Operand isFinite() {
    return holds(Op::Equal, Out.arithmetic(Op::Sub, Type, X, X), real(0));
  }
  Operand isInfinite() {
    return Out.compareExactly(Op::NotEqual, infiniteSign(), number(0));
  }
  Operand infiniteSign() {
    constexpr double Infinity = std::numeric_limits<double>::infinity();
    const Operand IsHighest = holds(Op::Equal, X, real(Infinity));
    return Out.arithmetic(Op::Sub, ir::IntType, IsHighest,
                          holds(Op::Equal, X, real(-Infinity)));
  }

private:
  Operand real(double Value) { return Out.floating(Type, Value); }
  Operand holds(Op Relation, Operand Left, Operand Right) {
    return Out.compare(Relation, Type, Left, Right);
  }
  Operand minus(Operand Value) {
    return Out.arithmetic(Op::Sub, Type, real(-0.0), Value);
  }
  Operand apply(MathKind Kind, Operand First, Operand Second) {
    return Out.compute(Op::Math, Type, Type, {First, Second},
                       static_cast<uint32_t>(Kind));
  }
  Operand floorOf(Operand Value) {
    const Operand Near = apply(MathKind::Round, Value, Value);
    return Out.arithmetic(
        Op::Sub, Type, Near,
        Out.convert(holds(Op::Greater, Near, Value), ir::BoolType, Type));
  }
  /// Also of a zero. The sign of a NaN is left open.
  Operand isNegative(Operand Value) {
    return Out.select(
        holds(Op::Equal, Value, Value), ir::BoolType,
        holds(Op::Less, apply(MathKind::Atan2, Value, real(-1)), real(0)),
        Out.unknown(ir::BoolType, "the sign of a NaN"));
  }
  /// The first argument if the condition holds or the second is NaN.
  Operand unlessNaN(Operand TakesFirst) {
    return Out.select(Out.arithmetic(Op::Or, ir::BoolType, TakesFirst,
                                     holds(Op::NotEqual, Y, Y)),
                      Type, X, Y);
  }

  Builder &Out;
  TypeId Type;
  Operand X;
  Operand Y;
};

struct RealSignature {
  StringRef Name;
  uint8_t Arity = 1;
  /// One instruction, unless there is a member to emit several.
  MathKind Kind = MathKind::Round;
  Operand (RealFunctions::*Emit)() = nullptr;
  /// Whether those branch, which a proof is spared.
  bool Branches = false;
};

} // namespace

constexpr RealSignature RealSignatures[] = {
    {"sqrt", 1, MathKind::Sqrt},
    {"log", 1, MathKind::Log},
    {"log2", 1, MathKind::Log2},
    {"log10", 1, MathKind::Log10},
    {"round", 1, MathKind::Round},
    {"lround", 1, MathKind::Round},
    {"llround", 1, MathKind::Round},
    {"pow", 2, MathKind::Pow},
    {"exp", 1, MathKind::Exp},
    {"sin", 1, MathKind::Sin},
    {"cos", 1, MathKind::Cos},
    {"acos", 1, MathKind::Acos},
    {"atan2", 2, MathKind::Atan2},
    {"fmod", 2, MathKind::Modulo},
    {"hypot", 2, MathKind::Hypot},
    {.Name = "floor", .Emit = &RealFunctions::floor},
    {.Name = "ceil", .Emit = &RealFunctions::ceil},
    {.Name = "isnan", .Emit = &RealFunctions::isNaN},
    {.Name = "isfinite", .Emit = &RealFunctions::isFinite},
    {.Name = "isinf", .Emit = &RealFunctions::isInfinite},
    {.Name = "isinf_sign", .Emit = &RealFunctions::infiniteSign},
    {"trunc", 1, {}, &RealFunctions::trunc, true},
    {"fmin", 2, {}, &RealFunctions::smaller, true},
    {"fmax", 2, {}, &RealFunctions::larger, true},
    {"copysign", 2, {}, &RealFunctions::copySign, true}};

static const RealSignature *realSignatureOf(StringRef Name) {
  const auto Named = [](StringRef Wanted) {
    return std::ranges::find(RealSignatures, Wanted, &RealSignature::Name);
  };
  const RealSignature *Found = Named(Name);
  // The form for `float`.
  if (Found == std::end(RealSignatures) && Name.consume_back("f"))
    Found = Named(Name);
  return Found == std::end(RealSignatures) ? nullptr : Found;
}

Result realCall(Lowering &In, const CallParts &Call) {
  const StringRef Name = plainName(Call.Callee);
  const RealSignature *Found = realSignatureOf(Name);
  const auto IsFollowed = [&](const Expr *Each) {
    return Each->getType()->isRealType() &&
           In.Types[In.typeOf(Each)].isScalar();
  };
  if (!Found || Call.Args.size() != Found->Arity || !IsFollowed(Call.Whole) ||
      !llvm::all_of(Call.Args, IsFollowed))
    return std::nullopt;
  Builder &Out = In.Out;
  const TypeId Double = In.Types.of(In.Context.DoubleTy);
  const TypeId Type = In.typeOf(Call.Whole);
  SmallVector<Operand, 2> Args;
  for (const Expr *Each : Call.Args)
    Args.push_back(Out.convert(In.value(Each), In.typeOf(Each), Double));
  const auto Compute = [&] {
    RealFunctions Functions(Out, Double, Args);
    const Operand Exact =
        Found->Emit ? (Functions.*Found->Emit)() : Functions.apply(Found->Kind);
    // Of a true answer, the C function promises only that it is not 0.
    if (Name.starts_with("is") && Type != ir::BoolType &&
        !Call.name().starts_with("__builtin_"))
      return Out.compute(Op::Math, Type, Type, {Exact},
                         static_cast<uint32_t>(MathKind::Truth));
    return Out.convert(Exact, Out.typeOf(Exact), Type);
  };
  if (!Found->Branches && !In.Types[Type].isInteger())
    return Compute();
  return knownOnRun(Out, Type, "the result of a call to '" + Call.name() + "'",
                    Compute);
}

} // namespace vintv::frontend::library
