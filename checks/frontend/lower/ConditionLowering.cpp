#include "frontend/lower/ConditionLowering.h"

#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

void ConditionLowering::jumpWhen(const Expr *Condition, bool Outcome,
                                 Label To) {
  Condition = stripped(Condition);
  if (const auto *Cast = dyn_cast<CastExpr>(Condition);
      Cast && Cast->isPRValue() &&
      (Cast->getCastKind() == CK_IntegralToBoolean ||
       Cast->getCastKind() == CK_NoOp ||
       (Cast->getCastKind() == CK_IntegralCast &&
        Cast->getSubExpr()->isKnownToHaveBooleanValue())))
    return jumpWhen(Cast->getSubExpr(), Outcome, To);
  if (const auto *Hint = dyn_cast<CallExpr>(Condition);
      Hint && Hint->getBuiltinCallee() == Builtin::BI__builtin_expect)
    return jumpWhen(Hint->getArg(0), Outcome, To);
  if (const auto *Choice = dyn_cast<ConditionalOperator>(Condition))
    return choose(Choice,
                  [&](const Expr *Side) { jumpWhen(Side, Outcome, To); });
  if (const auto *Not = dyn_cast<UnaryOperator>(Condition);
      Not && Not->getOpcode() == UO_LNot)
    return jumpWhen(Not->getSubExpr(), !Outcome, To);
  if (const auto *Both = dyn_cast<BinaryOperator>(Condition);
      Both && Both->isLogicalOp()) {
    const bool Decides = Both->getOpcode() == BO_LOr;
    const Label Past = Out.newLabel();
    jumpWhen(Both->getLHS(), Decides, Decides == Outcome ? To : Past);
    const auto Conditional = In.Scopes.enterConditional();
    jumpWhen(Both->getRHS(), Outcome, To);
    return Out.bind(Past);
  }
  Cursor.moveTo(Condition->getExprLoc());
  const Operand Holds = Out.isTrue(In.value(Condition), typeOf(Condition));
  if (Outcome)
    Out.jumpIf(Holds, To);
  else
    Out.jumpUnless(Holds, To);
}

void ConditionLowering::choose(const AbstractConditionalOperator *Choice,
                               llvm::function_ref<void(const Expr *)> Each) {
  if (const auto *Short = dyn_cast<BinaryConditionalOperator>(Choice)) {
    const Expr *Common = Short->getCommon();
    const Operand Once =
        Common->isGLValue() || Types.isAggregate(Common->getType())
            ? In.address(Common)
            : In.value(Common);
    In.Env.setValue(Short->getOpaqueValue(), Once);
  }
  const Label Otherwise = Out.newLabel();
  const Label Done = Out.newLabel();
  const auto Take = [&](const Expr *Side) {
    if (Side->getType()->isVoidType())
      In.discard(Side);
    else
      Each(Side);
  };
  jumpWhen(Choice->getCond(), false, Otherwise);
  const auto Conditional = In.Scopes.enterConditional();
  Take(Choice->getTrueExpr());
  Out.jump(Done);
  Out.bind(Otherwise);
  Take(Choice->getFalseExpr());
  Out.bind(Done);
}

void ConditionLowering::fullCondition(const Expr *Condition, Label IfFalse) {
  const size_t Depth = In.Scopes.temporaryDepth();
  const Label Fails = Out.newLabel();
  jumpWhen(Condition, false,
           isa<ExprWithCleanups>(Condition) ? Fails : IfFalse);
  if (!isa<ExprWithCleanups>(Condition))
    return;
  const Label Holds = Out.newLabel();
  In.Scopes.runTemporaryCleanups(Depth);
  Out.jump(Holds);
  Out.bind(Fails);
  In.Scopes.endTemporaries(Depth);
  Out.jump(IfFalse);
  Out.bind(Holds);
}

void ConditionLowering::onRunOnly(llvm::function_ref<void()> Evaluate) {
  const auto Unlisted = In.Accesses.suspend();
  const Label Done = Out.newLabel();
  const size_t Test = Out.count();
  Out.jumpIf(Out.inProof(), Done);
  Evaluate();
  // A function that has a visible call is no entry, so a proof must see the
  // call.
  for (size_t At = Test; At < Out.count(); ++At)
    if (Out.at(At).isCall())
      Out.at(Test).Code = Op::Maybe;
  Out.bind(Done);
}

void ConditionLowering::assume(const Expr *Condition, bool Outcome) {
  // It is never evaluated, so its effects must not happen.
  if (Unit.Purity.isImpure(Condition))
    return;
  onRunOnly([&] {
    const size_t Depth = In.Scopes.temporaryDepth();
    const Operand Holds = Out.isTrue(In.value(Condition), typeOf(Condition));
    Out.perform(Op::Expect, ir::BoolType,
                {Outcome
                     ? Holds
                     : Out.compare(Op::Equal, ir::BoolType, Holds, number(0))});
    In.Scopes.endTemporaries(Depth);
  });
}

} // namespace vintv::frontend
