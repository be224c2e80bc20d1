// Gives new objects their first values.
#pragma once

#include "frontend/lower/LoweringPart.h"

namespace vintv::frontend {

class InitializerLowering : LoweringPart {
public:
  explicit InitializerLowering(Lowering &In) : LoweringPart(In) {}

  /// Makes an object of the type, which may be a reference, from a value.
  void initialize(Operand Place, QualType Type, const Expr *From);
  /// Gives a fresh object the value that `T()` has. False, having done nothing,
  /// if it cannot.
  bool initializeByDefault(Operand Place, QualType Type);
  /// The elements after the parts get the filler or, if that is null, zero.
  void initializeElements(ElementRange All, QualType Element,
                          ArrayRef<Expr *> Parts, const Expr *Filler);
  void storeText(Operand First, const StringLiteral *Text, uint64_t Room);
  /// A new object that lives to the end of the full expression.
  Operand temporary(QualType Type, const Expr *From);
  Operand newExpression(const CXXNewExpr *New);
  /// The value of an ArrayInitIndexExpr, while an array is copied.
  Operand arrayIndex() const { return ArrayIndex; }

private:
  void initializeAggregate(Operand Place, QualType Type, const Expr *From);
  void initializeList(Operand Place, QualType Type, ArrayRef<Expr *> Parts,
                      const Expr *Filler);
  void initializeClosure(Operand Place, const LambdaExpr *Lambda);
  void constructObject(Operand Place, QualType Type,
                       const CXXConstructExpr *Construction);
  void construct(Operand Place, const CXXConstructorDecl *Constructor,
                 const Expr *Whole, ArrayRef<const Expr *> Args);

  Operand ArrayIndex;
};

} // namespace vintv::frontend
