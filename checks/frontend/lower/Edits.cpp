// The places where a repair may change the text, and what each does to the
// code.
#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

/// The expression that the user sees, less conversions and copies.
static const Expr *visible(const Expr *Any) {
  Any = Any->IgnoreImplicit();
  const auto *Made = dyn_cast<CXXConstructExpr>(Any);
  return Made && Made->getNumArgs() == 1 &&
                 Made->getParenOrBraceRange().isInvalid()
             ? visible(Made->getArg(0))
             : Any;
}

/// Whether the expression stands in this function's own text, outside macros.
bool Lowering::isWrittenOut(const Expr *Any, unsigned Depth) {
  // No one repairs a longer chain, and its text would be copied at each link.
  constexpr unsigned Deepest = 12;
  constexpr unsigned Longest = 200;
  if (!ListsAccesses || Extent.File == ir::None || Depth == Deepest)
    return false;
  Any = visible(Any);
  if (const auto *Binary = dyn_cast<BinaryOperator>(Any))
    return Binary->getOperatorLoc().isFileID() &&
           isWrittenOut(Binary->getLHS(), Depth + 1) &&
           isWrittenOut(Binary->getRHS(), Depth + 1);
  const SourceRange Range = Any->getSourceRange();
  if (Range.isInvalid() ||
      isa<CXXDefaultArgExpr, CXXDefaultInitExpr, InitListExpr>(Any))
    return false;
  if (Range.getBegin().isMacroID() || Range.getEnd().isMacroID()) {
    // The whole of a macro that stands for one number is as good as a name.
    const SourceManager &Sources = Context.getSourceManager();
    const LangOptions &Language = Context.getLangOpts();
    if (!isa<IntegerLiteral, ParenExpr>(Any) ||
        !Sources.isMacroBodyExpansion(Range.getBegin()) ||
        !Sources.isMacroBodyExpansion(Range.getEnd()) ||
        !Lexer::isAtStartOfMacroExpansion(Range.getBegin(), Sources,
                                          Language) ||
        !Lexer::isAtEndOfMacroExpansion(Range.getEnd(), Sources, Language))
      return false;
  }
  const ir::Span Where = Shared.Source.span(Range);
  return Where.File == Extent.File && Extent.Offset <= Where.Offset &&
         Where.Offset < Extent.Offset + Extent.Length &&
         Where.Length <= Longest;
}

/// Whether `+ 1` behind it would be added to a part of it only.
static bool bindsLoosely(const Expr *Any) {
  if (const auto *Binary = dyn_cast<BinaryOperator>(Any))
    return !Binary->isAdditiveOp() && !Binary->isMultiplicativeOp();
  return isa<AbstractConditionalOperator>(Any);
}

/// Whether it is a position that an interval could end at.
static bool isOffsetPointer(const Expr *Written) {
  if (const auto *Sum = dyn_cast<BinaryOperator>(Written))
    return Sum->isAdditiveOp() && Sum->getType()->isObjectPointerType();
  const auto *Call = dyn_cast<CXXOperatorCallExpr>(Written);
  return familyOf(Written->getType()) == Family::Iterator &&
         (!Call || Call->getOperator() == OO_Plus ||
          Call->getOperator() == OO_Minus);
}

/// A sum with a literal that could go without changing its type, on which
/// overloads and templates depend.
static const BinaryOperator *asAddend(const Expr *Any) {
  const auto *Sum = dyn_cast<BinaryOperator>(Any);
  return Sum && Sum->isAdditiveOp() && Sum->getType()->isIntegerType() &&
                 Sum->getType()->getCanonicalTypeUnqualified() ==
                     Sum->getLHS()
                         ->IgnoreImpCasts()
                         ->getType()
                         ->getCanonicalTypeUnqualified() &&
                 isa<IntegerLiteral>(Sum->getRHS()->IgnoreImpCasts()) &&
                 Sum->getRHS()->getExprLoc().isFileID()
             ? Sum
             : nullptr;
}

/// The text ` + 1`, for the literal in `begin + 1`.
static std::optional<ir::Span> withSignBefore(SourceText &Source,
                                              const Expr *Literal) {
  ir::Span Where = Source.span(Literal->getSourceRange());
  if (!isa<IntegerLiteral>(Literal) || Literal->getExprLoc().isMacroID())
    return std::nullopt;
  const StringRef Before =
      Source.bytes({.File = Where.File, .Length = Where.Offset}).rtrim(' ');
  if (!Before.ends_with("+") && !Before.ends_with("-"))
    return std::nullopt;
  const uint32_t Start = Before.drop_back().rtrim(' ').size();
  Where.Length += Where.Offset - Start;
  Where.Offset = Start;
  return Source.relocated(Where);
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
  if (!asAddend(Sum) || !Out.isLatest(Result) || !Out.last().isArithmetic() ||
      !isWrittenOut(Sum))
    return;
  const ir::Span Left = Shared.Source.span(Sum->getLHS()->getSourceRange());
  ir::Span Rest = Shared.Source.span(Sum->getSourceRange());
  Rest.Offset += Left.Length;
  Rest.Length -= Left.Length;
  // A comment would go with it.
  if (!Shared.Source.bytes(Rest).contains('/'))
    noteEdit(ir::EditKind::Addend, Shared.Source.relocated(Rest), Sum);
}

Operand Lowering::editable(const Expr *Any, bool IsIndex) {
  if (const auto *Full = dyn_cast<ExprWithCleanups>(Any))
    Any = Full->getSubExpr();
  const auto *Cast = dyn_cast<CastExpr>(Any);
  // An index keeps its sign on the way to `size_t`, also where that is written.
  if (IsIndex && Cast && Cast->isPRValue() &&
      Cast->getType()->isUnsignedIntegerType() &&
      Cast->getType()->isIntegerType() && Types[typeOf(Cast)].Bits == 64 &&
      Types[typeOf(Cast->getSubExpr())].isInteger() &&
      (Cast->getCastKind() == CK_IntegralCast ||
       Cast->getCastKind() == CK_NoOp))
    return editable(Cast->getSubExpr(), Cast->getCastKind() == CK_NoOp);
  if (isa<ImplicitCastExpr>(Any) && Cast->getCastKind() == CK_IntegralCast)
    return Out.convert(editable(Cast->getSubExpr()), typeOf(Cast->getSubExpr()),
                       typeOf(Cast));
  const Operand Number = value(Any);
  const TypeId Type = typeOf(Any);
  const Expr *Written = visible(Any);
  // With one added, a narrower number would become an `int`.
  const bool IsNumber =
      Types[Type].isInteger() && Types[Type].Bits >= 32 &&
      !Any->getType()->isEnumeralType() &&
      !Any->getType()->isAnyCharacterType() &&
      Written->getType()->isIntegerType() &&
      !isa<ArraySubscriptExpr, CXXOperatorCallExpr>(Written) &&
      (!asAddend(Written) || Number.isConstant());
  if ((!IsNumber && !(Types[Type].isPointer() && isOffsetPointer(Written))) ||
      !isWrittenOut(Any))
    return Number;
  const Operand Result = Out.compute(Op::Move, Type, Type, {Number});
  if (const auto Signed = withSignBefore(Shared.Source, Written))
    noteEdit(ir::EditKind::Step, *Signed, Written);
  else
    noteEdit(bindsLoosely(Written) ? ir::EditKind::LooseValue
                                   : ir::EditKind::Value,
             Shared.Source.span(Written->getSourceRange()), Written);
  return Result;
}

void Lowering::noteComparison(Operand Result, const Expr *Whole,
                              SourceLocation Sign) {
  if (Out.isLatest(Result) && Out.last().isComparison() && Sign.isFileID() &&
      isWrittenOut(Whole))
    noteEdit(ir::EditKind::Comparison, Shared.Source.span(Sign), Whole);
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
  const bool IsEditable = isWrittenOut(Binary);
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
  if (Types[Type].Kind != ir::TypeKind::Float)
    noteComparison(Holds, Binary, Binary->getOperatorLoc());
  return Holds;
}

} // namespace vintv::frontend
