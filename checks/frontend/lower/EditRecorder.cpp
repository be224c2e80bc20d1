#include "frontend/lower/EditRecorder.h"

#include "frontend/Budgets.h"

namespace vintv::frontend {

/// The expression that the user sees, less conversions and copies.
static const Expr *withoutImplicit(const Expr *Any) {
  Any = Any->IgnoreImplicit();
  const auto *Made = dyn_cast<CXXConstructExpr>(Any);
  return Made && Made->getNumArgs() == 1 &&
                 Made->getParenOrBraceRange().isInvalid()
             ? withoutImplicit(Made->getArg(0))
             : Any;
}

bool EditRecorder::isWrittenOut(const Expr *Any, unsigned Depth) {
  if (!Accesses.isEnabled() || Body.File == ir::None ||
      Depth == budget::EditDepth)
    return false;
  Any = withoutImplicit(Any);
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
  const ir::Span Where = Source.span(Range);
  return Where.File == Body.File && Body.Offset <= Where.Offset &&
         Where.Offset < Body.Offset + Body.Length &&
         Where.Length <= budget::EditLength;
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
static std::optional<ir::Span> withSignBefore(SourceMap &Source,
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
void EditRecorder::noteEdit(ir::EditKind Kind, ir::Span Where,
                            const Expr *Whole) {
  Out.last().Site = Code.Edits.size();
  Code.Edits.push_back({.Kind = Kind,
                        .Where = Where,
                        .Text = Source.bytes(Where).str(),
                        .Expression = Source.span(Whole->getSourceRange()),
                        .ExpressionText = Source.text(Whole)});
}

void EditRecorder::noteAddend(const BinaryOperator *Sum, Operand Result) {
  if (!asAddend(Sum) || !Out.isLatest(Result) || !Out.last().isArithmetic() ||
      !isWrittenOut(Sum))
    return;
  const ir::Span Left = Source.span(Sum->getLHS()->getSourceRange());
  ir::Span Rest = Source.span(Sum->getSourceRange());
  Rest.Offset += Left.Length;
  Rest.Length -= Left.Length;
  // A comment would go with it.
  if (!Source.bytes(Rest).contains('/'))
    noteEdit(ir::EditKind::Addend, Source.relocated(Rest), Sum);
}

void EditRecorder::noteComparison(Operand Result, const Expr *Whole,
                                  SourceLocation Sign) {
  if (Out.isLatest(Result) && Out.last().isComparison() && Sign.isFileID() &&
      isWrittenOut(Whole))
    noteEdit(ir::EditKind::Comparison, Source.span(Sign), Whole);
}

Operand EditRecorder::noteValue(const Expr *Any, Operand Number) {
  const TypeId Type = Types.of(Any->getType());
  const Expr *Written = withoutImplicit(Any);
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
  if (const auto Signed = withSignBefore(Source, Written))
    noteEdit(ir::EditKind::Step, *Signed, Written);
  else
    noteEdit(bindsLoosely(Written) ? ir::EditKind::LooseValue
                                   : ir::EditKind::Value,
             Source.span(Written->getSourceRange()), Written);
  return Result;
}

void EditRecorder::noteSignedSize(const BinaryOperator *Binary,
                                  ArrayRef<Operand> Values,
                                  ArrayRef<size_t> Last) {
  const auto IsMadeUnsigned = [](const Expr *Side) {
    const auto *Cast = dyn_cast<ImplicitCastExpr>(Side);
    return Cast && Cast->getCastKind() == CK_IntegralCast &&
           Cast->getType()->isUnsignedIntegerType() &&
           Cast->getSubExpr()->getType()->isSignedIntegerType();
  };
  const Expr *Sides[] = {Binary->getLHS(), Binary->getRHS()};
  for (const int Side : {0, 1}) {
    const BinaryOperator *Less = asAddend(Sides[Side]->IgnoreParens());
    if (!Less || Less->getOpcode() != BO_Sub ||
        !isa<CallExpr>(Less->getLHS()) || !IsMadeUnsigned(Sides[1 - Side]) ||
        Values[0].isConstant() || Values[1].isConstant() ||
        Out.at(Last[Side]).Site == ir::None ||
        Out.at(Last[1 - Side]).Code != Op::Convert)
      continue;
    Out.at(Last[1 - Side]).Site = Out.at(Last[Side]).Site;
    ir::EditSite &Edit = Code.Edits[Out.at(Last[Side]).Site];
    Edit.Kind = ir::EditKind::SignedSize;
    Edit.Where = Source.span(Less->getLHS()->getSourceRange());
    Edit.Text = Source.bytes(Edit.Where);
  }
}

} // namespace vintv::frontend
