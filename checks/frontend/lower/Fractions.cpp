#include "frontend/lower/Fractions.h"

#include "frontend/Budgets.h"
#include "frontend/library/Models.h"

#include <cmath>

namespace vintv::frontend {

namespace {

/// The value of an expression is some integer over Divisor.
struct Fraction {
  int64_t Divisor = 1;
  /// How many bits that integer may need.
  unsigned Bits = 0;

  bool isExact() const { return llvm::isPowerOf2_64(Divisor); }
};

class FractionReader {
public:
  explicit FractionReader(Lowering &In) : In(In), Out(In.Out) {}

  /// Nothing unless the expression is such a fraction. Lowers nothing.
  std::optional<Fraction> read(const Expr *Any);
  /// \pre read() knows the expression.
  Operand numerator(const Expr *Any);
  Operand truncated(Operand Numerator, int64_t Divisor) {
    return Divisor == 1 ? Numerator
                        : Out.arithmetic(Op::Div, ir::LongType, Numerator,
                                         number(Divisor));
  }

private:
  /// For a constant, its numerator and divisor.
  std::optional<std::pair<int64_t, int64_t>> constant(const Expr *Any) const;
  std::optional<Fraction> readBinary(const BinaryOperator *Binary);
  int64_t divisorOf(const Expr *Any) {
    return read(Any).value_or(Fraction()).Divisor;
  }

  Lowering &In;
  Builder &Out;
};

} // namespace

static const Expr *withoutWidening(const Expr *Any) {
  const auto *Cast = dyn_cast<CastExpr>(Any = stripped(Any));
  return Cast &&
                 (Cast->getCastKind() == CK_IntegralToFloating ||
                  Cast->getCastKind() == CK_NoOp) &&
                 Cast->getType()->isSpecificBuiltinType(BuiltinType::Double)
             ? withoutWidening(Cast->getSubExpr())
             : Any;
}

/// "floor" or "ceil", for a call of either.
static StringRef roundingOf(const Expr *Any) {
  const auto *Call = dyn_cast<CallExpr>(Any);
  const FunctionDecl *Callee = Call ? Call->getDirectCallee() : nullptr;
  const StringRef Name = Callee && isLibraryFunction(Callee)
                             ? library::plainName(Callee)
                             : StringRef();
  return isOneOf(Name, {"floor", "ceil"}) && Call->getNumArgs() == 1 ? Name
                                                                     : "";
}

std::optional<std::pair<int64_t, int64_t>>
FractionReader::constant(const Expr *Any) const {
  Any = withoutWidening(Any);
  double Value = 0;
  if (const auto *Real = dyn_cast<FloatingLiteral>(Any))
    Value = Real->getValueAsApproximateDouble();
  else if (const auto *Whole = dyn_cast<IntegerLiteral>(Any))
    Value = Whole->getValue().roundToDouble();
  for (int64_t Divisor : {1, 2, 4, 8}) {
    const double Scaled = Value * static_cast<double>(Divisor);
    if (Scaled > 0 && Scaled <= budget::FractionConstant &&
        Scaled == std::floor(Scaled))
      return std::pair(static_cast<int64_t>(Scaled), Divisor);
  }
  return std::nullopt;
}

std::optional<Fraction>
FractionReader::readBinary(const BinaryOperator *Binary) {
  const std::optional<Fraction> Left = read(Binary->getLHS());
  const std::optional<Fraction> Right = read(Binary->getRHS());
  if (!Left || !Right || !Left->isExact() || !Right->isExact())
    return std::nullopt;
  if (Binary->isAdditiveOp()) {
    const int64_t Divisor = std::max(Left->Divisor, Right->Divisor);
    return Fraction{Divisor, std::max(Left->Bits, Right->Bits) + 1 +
                                 llvm::Log2_64(Divisor)};
  }
  const auto By = constant(Binary->getRHS());
  if (Binary->getOpcode() == BO_Mul && (By || constant(Binary->getLHS())))
    return Fraction{Left->Divisor * Right->Divisor, Left->Bits + Right->Bits};
  if (Binary->getOpcode() == BO_Div && By && By->second == 1)
    return Fraction{Left->Divisor * By->first, Left->Bits};
  return std::nullopt;
}

std::optional<Fraction> FractionReader::read(const Expr *Any) {
  Any = withoutWidening(Any);
  std::optional<Fraction> Found;
  if (const auto Known = constant(Any))
    Found = {Known->second, llvm::Log2_64(Known->first) + 1};
  else if (const ir::Type &Type = In.Types[In.typeOf(Any)]; Type.isInteger())
    Found = {1, Type.Bits};
  else if (!Any->getType()->isSpecificBuiltinType(BuiltinType::Double))
    return std::nullopt;
  else if (const auto *Binary = dyn_cast<BinaryOperator>(Any))
    Found = readBinary(Binary);
  else if (!roundingOf(Any).empty() &&
           (Found = read(cast<CallExpr>(Any)->getArg(0))))
    Found->Divisor = 1;
  return Found && Found->Bits <= budget::FractionBits &&
                 Found->Divisor <= budget::FractionDivisor
             ? Found
             : std::nullopt;
}

Operand FractionReader::numerator(const Expr *Any) {
  assert(read(Any));
  Any = withoutWidening(Any);
  if (const auto Known = constant(Any))
    return number(Known->first);
  if (Any->getType()->isIntegerType())
    return In.value(Any);
  if (const StringRef Rounding = roundingOf(Any); !Rounding.empty()) {
    const Expr *Inner = cast<CallExpr>(Any)->getArg(0);
    const int64_t Divisor = divisorOf(Inner);
    const Operand Exact = numerator(Inner);
    const bool IsUp = Rounding == "ceil";
    const Operand Further =
        Out.add(Exact, number(IsUp ? Divisor - 1 : 1 - Divisor));
    return truncated(
        Out.select(
            Out.compareExactly(IsUp ? Op::Greater : Op::Less, Exact, number(0)),
            ir::LongType, Further, Exact),
        Divisor);
  }
  const auto *Binary = cast<BinaryOperator>(Any);
  const auto Scaled = [&](const Expr *Side) {
    return Out.multiply(numerator(Side),
                        number(Binary->isAdditiveOp()
                                   ? divisorOf(Binary) / divisorOf(Side)
                                   : 1));
  };
  const Operand Left = Scaled(Binary->getLHS());
  if (Binary->getOpcode() == BO_Div)
    return Left;
  return Out.arithmetic(operationOf(Binary->getOpcode()).value_or(Op::Mul),
                        ir::LongType, Left, Scaled(Binary->getRHS()));
}

std::optional<Operand> exactTruncation(Lowering &In, const Expr *Real) {
  FractionReader Reader(In);
  const std::optional<Fraction> Found = Reader.read(Real);
  if (!Found)
    return std::nullopt;
  return Reader.truncated(Reader.numerator(Real), Found->Divisor);
}

} // namespace vintv::frontend
