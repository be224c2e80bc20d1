// The built-in operators.
#pragma once

#include "frontend/lower/LoweringPart.h"

namespace vintv::frontend {

/// The object that an operator writes, with its old value and its new one.
struct Update {
  Operand Place;
  Operand Before;
  Operand After;
};

class OperatorLowering : LoweringPart {
public:
  explicit OperatorLowering(Lowering &In) : LoweringPart(In) {}

  Operand unary(const UnaryOperator *Unary);
  Operand binary(const BinaryOperator *Binary);
  /// An assignment of any kind, an increment or a decrement.
  Update update(const Expr *Any);
  /// `(c ? a : b) = x`, with no address taken. False, having done nothing, for
  /// anything else.
  bool assignEither(const BinaryOperator *Assignment);

private:
  Operand comparison(const BinaryOperator *Binary);
  Operand combine(BinaryOperatorKind Kind, QualType Type, Operand Left,
                  Operand Right);
  Update assign(const BinaryOperator *Assignment);
};

} // namespace vintv::frontend
