// The places where a repair may change the text, and what each does to the
// code.
#include "frontend/Lowering.h"

namespace vintv::frontend {

static bool isWrittenOut(const Expr *Any) {
  return Any->getBeginLoc().isValid() && Any->getBeginLoc().isFileID() &&
         Any->getEndLoc().isFileID() &&
         !isa<CXXDefaultArgExpr, CXXDefaultInitExpr>(Any);
}

static const BinaryOperator *asAddend(const Expr *Any) {
  const auto *Sum = dyn_cast<BinaryOperator>(Any);
  return Sum && Sum->isAdditiveOp() && Sum->getType()->isIntegerType() &&
                 isa<IntegerLiteral>(Sum->getRHS()->IgnoreImpCasts()) &&
                 isWrittenOut(Sum->getRHS()) && Sum->getOperatorLoc().isFileID()
             ? Sum
             : nullptr;
}

/// Ties the last instruction to the text.
void Lowering::noteEdit(ir::EditKind Kind, ir::Span Where, const Expr *Whole) {
  Out.last().Site = Shared.Code.Edits.size();
  Shared.Code.Edits.push_back(
      {.Kind = Kind,
       .Where = Where,
       .Text = Shared.Source.bytes(Where).str(),
       .Expression = Shared.Source.span(Whole->getSourceRange()),
       .ExpressionText = Shared.Source.text(Whole)});
}

void Lowering::noteAddend(const BinaryOperator *Sum, Operand Result) {
  if (!ListsAccesses || !asAddend(Sum) || !isWrittenOut(Sum) ||
      Result.isConstant() || Out.last().Result != Result.Reg ||
      !Out.last().isArithmetic())
    return;
  const ir::Span Left = Shared.Source.span(Sum->getLHS()->getSourceRange());
  ir::Span Rest = Shared.Source.span(Sum->getSourceRange());
  Rest.Offset += Left.Length;
  Rest.Column += Left.Length;
  Rest.Length -= Left.Length;
  noteEdit(ir::EditKind::Addend, Rest, Sum);
}

Operand Lowering::editable(const Expr *Any, bool IsIndex) {
  if (const auto *Cast = dyn_cast<ImplicitCastExpr>(Any);
      Cast && Cast->getCastKind() == CK_IntegralCast) {
    const TypeId To = typeOf(Cast);
    const Operand Number = editable(Cast->getSubExpr());
    const bool IsDropped =
        IsIndex && Types[To].Bits == 64 && !Types[To].IsSigned;
    return IsDropped ? Number
                     : Out.convert(Number, typeOf(Cast->getSubExpr()), To);
  }
  const Operand Number = value(Any);
  const TypeId Type = typeOf(Any);
  const Expr *Written = Any->IgnoreImplicit();
  if (!ListsAccesses || !Types[Type].isInteger() || Types[Type].Bits < 16 ||
      Any->getType()->isEnumeralType() ||
      isa<ArraySubscriptExpr, CXXOperatorCallExpr>(Written) ||
      !isWrittenOut(Any) || (asAddend(Written) && !Number.isConstant()))
    return Number;
  const auto *Binary = dyn_cast<BinaryOperator>(Written);
  const bool IsLoose =
      isa<AbstractConditionalOperator>(Written) ||
      (Binary && !Binary->isAdditiveOp() && !Binary->isMultiplicativeOp());
  const Operand Result = Out.compute(Op::Move, Type, Type, {Number});
  noteEdit(IsLoose ? ir::EditKind::LooseValue : ir::EditKind::Value,
           Shared.Source.span(Any->getSourceRange()), Any);
  return Result;
}

Operand Lowering::index(const Expr *Number) {
  return editable(Number, /*IsIndex=*/true);
}

Operand Lowering::comparison(const BinaryOperator *Binary) {
  const auto IsMadeUnsigned = [](const Expr *Side) {
    const auto *Cast = dyn_cast<ImplicitCastExpr>(Side);
    return Cast && Cast->getCastKind() == CK_IntegralCast &&
           Cast->getType()->isUnsignedIntegerType() &&
           Cast->getSubExpr()->getType()->isSignedIntegerType();
  };
  const Expr *Sides[] = {Binary->getLHS(), Binary->getRHS()};
  const bool IsEditable = ListsAccesses && isWrittenOut(Binary) &&
                          Binary->getOperatorLoc().isFileID();
  Operand Values[2];
  size_t Last[2];
  for (const int Side : {0, 1}) {
    Values[Side] = value(Sides[Side]);
    Last[Side] = Out.count() - 1;
  }
  for (const int Side : {0, 1}) {
    const BinaryOperator *Less = asAddend(Sides[Side]->IgnoreParens());
    if (!IsEditable || !Less || Less->getOpcode() != BO_Sub ||
        !isa<CallExpr>(Less->getLHS()) || !IsMadeUnsigned(Sides[1 - Side]) ||
        Values[0].isConstant() || Values[1].isConstant() ||
        Out.at(Last[Side]).Site == ir::None ||
        Out.at(Last[1 - Side]).Code != Op::Convert)
      continue;
    Out.at(Last[1 - Side]).Site = Out.at(Last[Side]).Site;
    ir::EditSite &Edit = Shared.Code.Edits[Out.at(Last[Side]).Site];
    Edit.Kind = ir::EditKind::SignedSize;
    Edit.Where = Shared.Source.span(Less->getLHS()->getSourceRange());
    Edit.Text = Shared.Source.bytes(Edit.Where);
  }
  Out.At = Binary->getOperatorLoc();
  const TypeId Type = typeOf(Sides[0]);
  const Operand Holds =
      Out.compare(operationOf(Binary->getOpcode()).value_or(Op::Equal), Type,
                  Values[0], Values[1]);
  if (IsEditable && !Holds.isConstant() && Out.last().isComparison() &&
      Types[Type].Kind != ir::TypeKind::Float)
    noteEdit(ir::EditKind::Comparison,
             Shared.Source.span(Binary->getOperatorLoc()), Binary);
  return Holds;
}

} // namespace vintv::frontend
