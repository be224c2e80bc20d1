#include "frontend/lower/Syntax.h"

namespace vintv::frontend {

using ir::Op;

const Expr *stripped(const Expr *Any) {
  while (true) {
    Any = Any->IgnoreParens();
    if (const auto *Full = dyn_cast<ExprWithCleanups>(Any))
      Any = Full->getSubExpr();
    else if (const auto *Bound = dyn_cast<CXXBindTemporaryExpr>(Any))
      Any = Bound->getSubExpr();
    else if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(Any))
      Any = Default->getExpr();
    else if (const auto *Member = dyn_cast<CXXDefaultInitExpr>(Any))
      Any = Member->getExpr();
    else if (const auto *Parameter =
                 dyn_cast<SubstNonTypeTemplateParmExpr>(Any))
      Any = Parameter->getReplacement();
    else if (const auto *Rewritten = dyn_cast<CXXRewrittenBinaryOperator>(Any))
      Any = Rewritten->getSemanticForm();
    else if (const auto *List = dyn_cast<InitListExpr>(Any);
             List && List->isSemanticForm() && List->isTransparent())
      Any = List->getInit(0);
    else if (const auto *Known = dyn_cast<ConstantExpr>(Any);
             Known && !Known->getType()->isIntegralOrEnumerationType())
      Any = Known->getSubExpr();
    else
      return Any;
  }
}

std::optional<Op> operationOf(BinaryOperatorKind Kind) {
  static constexpr std::pair<BinaryOperatorKind, Op> Table[] = {
      {BO_Add, Op::Add},    {BO_Sub, Op::Sub},         {BO_Mul, Op::Mul},
      {BO_Div, Op::Div},    {BO_Rem, Op::Rem},         {BO_Shl, Op::Shl},
      {BO_Shr, Op::Shr},    {BO_And, Op::And},         {BO_Or, Op::Or},
      {BO_Xor, Op::Xor},    {BO_LT, Op::Less},         {BO_LE, Op::LessEqual},
      {BO_GT, Op::Greater}, {BO_GE, Op::GreaterEqual}, {BO_EQ, Op::Equal},
      {BO_NE, Op::NotEqual}};
  for (const auto &[Written, Code] : Table)
    if (Written == Kind)
      return Code;
  return std::nullopt;
}

} // namespace vintv::frontend
