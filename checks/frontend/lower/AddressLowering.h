// Expressions that name an object (lvalues).
#pragma once

#include "frontend/lower/LoweringPart.h"

namespace vintv::frontend {

class AddressLowering : LoweringPart {
public:
  explicit AddressLowering(Lowering &In) : LoweringPart(In) {}

  /// An expression with no address gets a temporary.
  Operand address(const Expr *Any, bool IsWritten = true);
  /// `&Any`, which touches no element.
  Operand addressOnly(const Expr *Any);
  /// A pointer to the first element.
  Operand decay(const Expr *Array, bool IsWritten);

private:
  Operand variable(const ValueDecl *Named);
  Operand member(const MemberExpr *Member, bool IsWritten);
  Operand castAddress(const CastExpr *Cast, bool IsWritten);
  Operand materialize(const MaterializeTemporaryExpr *Made);
  Operand pointerValue(const Expr *Pointer, bool IsWritten);
};

} // namespace vintv::frontend
