// Expressions that give a number or a pointer (rvalues), or that are evaluated
// only for their effects.
#pragma once

#include "frontend/lower/LoweringPart.h"

namespace vintv::frontend {

class ValueLowering : LoweringPart {
public:
  explicit ValueLowering(Lowering &In) : LoweringPart(In) {}

  /// Of an expression that is no aggregate; one with an address is read.
  Operand value(const Expr *Any);
  /// As value(), where a repair may add one.
  Operand editable(const Expr *Any, bool IsIndex = false);
  /// As editable(), but a signed number keeps its sign on the way to `size_t`.
  Operand index(const Expr *Number);
  /// Nothing unless Clang can evaluate it.
  std::optional<Operand> constant(const Expr *Any);
  /// The address of a scalar that is only loaded. It may point to a copy.
  Operand addressForReading(const Expr *Any);
  void discard(const Expr *Any);
  /// An unknown value. What the operands lead to may be changed, or escape.
  Operand unmodelled(const Expr *Any, TypeId Result);

private:
  Operand read(const Expr *Object);
  Operand compute(const Expr *Any);
  Operand byteSize(QualType Type);
  void throwException(const CXXThrowExpr *Throw);
};

} // namespace vintv::frontend
