// Conversions that give a number or a pointer, written or implied.
#pragma once

#include "frontend/lower/LoweringPart.h"

namespace vintv::frontend {

class CastLowering : LoweringPart {
public:
  explicit CastLowering(Lowering &In) : LoweringPart(In) {}

  Operand lower(const CastExpr *Cast);
  Operand toBase(Operand Pointer, QualType Derived, QualType Base);
  /// Follows the cast's path of classes, up to a base.
  Operand alongBases(Operand Pointer, const CastExpr *Cast);
  /// Follows it down to a derived class.
  Operand toDerived(Operand Pointer, const CastExpr *Cast);
  /// The same address, as a pointer to another type.
  Operand retype(Operand Pointer, QualType From, QualType To);

private:
  Operand castClassPointer(const CastExpr *Cast);
  Operand bitCast(const CastExpr *Cast);
};

} // namespace vintv::frontend
