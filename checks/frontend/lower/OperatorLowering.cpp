#include "frontend/lower/OperatorLowering.h"

#include "frontend/library/Models.h"
#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

/// Arithmetic in the type; for a pointer, on the left operand.
Operand OperatorLowering::combine(BinaryOperatorKind Kind, QualType Type,
                                  Operand Left, Operand Right) {
  if (!Type->isPointerType())
    return Out.arithmetic(operationOf(Kind).value_or(Op::Xor), Types.of(Type),
                          Left, Right);
  const TypeId Element = Types.of(Type->getPointeeType());
  if (Type->isFunctionPointerType())
    return Out.unknown(ir::CodeType, "arithmetic on a function's address");
  return Out.offset(Element, Left,
                    Kind == BO_Sub ? Out.subtract(number(0), Right) : Right);
}

Update OperatorLowering::assign(const BinaryOperator *Assignment) {
  const Expr *Target = Assignment->getLHS();
  const Expr *Source = Assignment->getRHS();
  const TypeId Type = typeOf(Target);
  Update Done;
  if (Types.isAggregate(Target->getType())) {
    const Operand From = In.address(Source, false);
    Done.Place = In.address(Target);
    Out.copy(Type, Done.Place, From);
    return Done;
  }
  const auto *Compound = dyn_cast<CompoundAssignOperator>(Assignment);
  const auto Held = In.Env.assigningTo(holderOf(Target));
  if (const ValueDecl *Named = holderOf(Target))
    Unit.Lambdas.noteHolder(Source, Named, Target->getExprLoc());
  if (!Compound)
    Done.After = In.Values.editable(Source);
  else
    Done.After = Target->getType()->isPointerType() ? In.Values.index(Source)
                                                    : In.value(Source);
  Done.Place = In.address(Target);
  Cursor.moveTo(Assignment->getOperatorLoc());
  if (Compound && !Target->refersToBitField()) {
    const QualType Wide = Compound->getComputationResultType();
    const Operand Before =
        Out.convert(Out.load(Type, Done.Place), Type, Types.of(Wide));
    const Operand Result = combine(
        BinaryOperator::getOpForCompoundAssignment(Compound->getOpcode()), Wide,
        Before, Done.After);
    Done.After = Out.convert(Result, Types.of(Wide), Type);
  }
  return Done;
}

bool OperatorLowering::assignEither(const BinaryOperator *Assignment) {
  const auto *Choice =
      dyn_cast<ConditionalOperator>(Assignment->getLHS()->IgnoreParens());
  if (!Choice || Assignment->getOpcode() != BO_Assign ||
      Types.isAggregate(Choice->getType()) ||
      !isa<DeclRefExpr>(Choice->getTrueExpr()) ||
      !isa<DeclRefExpr>(Choice->getFalseExpr()))
    return false;
  const Operand Given = In.Values.editable(Assignment->getRHS());
  In.Conditions.choose(Choice, [&](const Expr *Target) {
    Out.store(typeOf(Choice), In.address(Target), Given);
  });
  return true;
}

Update OperatorLowering::update(const Expr *Any) {
  const auto *Step = dyn_cast<UnaryOperator>(Any);
  const Expr *Target =
      Step ? Step->getSubExpr() : cast<BinaryOperator>(Any)->getLHS();
  const QualType Written = Target->getType();
  const TypeId Type = Types.of(Written);
  Update Done =
      Step ? Update{In.address(Target)} : assign(cast<BinaryOperator>(Any));
  if (const FieldDecl *Bits = Target->getSourceBitField()) {
    Done.Before = Done.After = Out.unknown(Type, "a bit-field");
    // Nothing loads a bit-field, but a union or a cast shares its bytes.
    const TypeId Held = TypeTable::hasLayout(Bits->getParent())
                            ? Types[Out.typeOf(Done.Place)].Element
                            : Type;
    Out.store(Held, Done.Place, Out.unknown(Held, "a bit-field"));
    return Done;
  }
  if (Step) {
    const QualType Wide = Context.isPromotableIntegerType(Written)
                              ? Context.getPromotedIntegerType(Written)
                              : Written;
    Cursor.moveTo(Step->getOperatorLoc());
    Done.Before = Out.load(Type, Done.Place);
    const Operand One =
        Written->isRealFloatingType() ? Out.floating(Type, 1) : number(1);
    Done.After = Out.convert(combine(Step->isIncrementOp() ? BO_Add : BO_Sub,
                                     Wide, Done.Before, One),
                             Types.of(Wide), Type);
  }
  if (!Types.isAggregate(Written))
    Out.store(Type, Done.Place, Done.After);
  return Done;
}

Operand OperatorLowering::unary(const UnaryOperator *Unary) {
  const Expr *Part = Unary->getSubExpr();
  const TypeId Type = typeOf(Unary);
  if (Unary->isIncrementDecrementOp()) {
    const Update Done = update(Unary);
    return Unary->isPostfix() ? Done.Before : Done.After;
  }
  switch (Unary->getOpcode()) {
  case UO_AddrOf:
    if (Unary->getType()->isMemberPointerType()) {
      if (const auto *Name = dyn_cast<DeclRefExpr>(Part);
          Name && isa<FunctionDecl>(Name->getDecl()))
        Out.unseen({In.Calls.codeOf(cast<FunctionDecl>(Name->getDecl()))},
                   "a pointer to a member");
      return Out.unknown(Type, "a pointer to a member");
    }
    return Part->getType()->isFunctionType() ? In.value(Part)
                                             : In.Addresses.addressOnly(Part);
  case UO_Plus:
    return In.value(Part);
  case UO_Minus: {
    // In floating point, `0 - 0` would not give a negative zero.
    const Operand Zero =
        Types[Type].isInteger() ? number(0) : Out.floating(Type, -0.0);
    return Out.arithmetic(Op::Sub, Type, Zero, In.value(Part));
  }
  case UO_Not:
    return Types[Type].isInteger()
               ? Out.arithmetic(Op::Sub, Type, number(Types[Type].wrap(-1)),
                                In.value(Part))
               : In.Values.unmodelled(Unary, Type);
  case UO_LNot: {
    const Operand Tested = In.value(Part);
    return Out.compare(Op::Equal, typeOf(Part), Tested,
                       Out.zeroOf(typeOf(Part)));
  }
  default:
    return In.Values.unmodelled(Unary, Type);
  }
}

Operand OperatorLowering::binary(const BinaryOperator *Binary) {
  if (Binary->getOpcode() == BO_Cmp)
    return library::threeWay(In, Binary);
  const Expr *Left = Binary->getLHS();
  const Expr *Right = Binary->getRHS();
  const TypeId Type = typeOf(Binary);
  if (Binary->isAssignmentOp())
    return update(Binary).After;
  if (Binary->isCommaOp()) {
    In.discard(Left);
    return In.value(Right);
  }
  if (Binary->isLogicalOp()) {
    const Operand Holds = Out.newRegister(ir::BoolType);
    const Label Done = Out.newLabel();
    Out.move(Holds, number(0));
    In.Conditions.jumpWhen(Binary, false, Done);
    Out.move(Holds, number(1));
    Out.bind(Done);
    return Holds;
  }
  if (!operationOf(Binary->getOpcode()))
    return In.Values.unmodelled(Binary, Type);
  if (const std::optional<Operand> Class = library::characterMacro(In, Binary))
    return *Class;
  if (Binary->isComparisonOp())
    return comparison(Binary);

  const bool Moves = Binary->getType()->isPointerType();
  const auto Lower = [&](const Expr *Side) {
    return Moves && !Side->getType()->isPointerType() ? In.Values.index(Side)
                                                      : In.value(Side);
  };
  Operand First = Lower(Left);
  Operand Second = Lower(Right);
  Cursor.moveTo(Binary->getOperatorLoc());
  if (!Moves && Left->getType()->isPointerType())
    return Out.distance(Types.of(Left->getType()->getPointeeType()), First,
                        Second);
  if (Right->getType()->isPointerType())
    std::swap(First, Second);
  const Operand Result =
      combine(Binary->getOpcode(), Binary->getType(), First, Second);
  In.Edits.noteAddend(Binary, Result);
  return Result;
}

Operand OperatorLowering::comparison(const BinaryOperator *Binary) {
  const Expr *Sides[] = {Binary->getLHS(), Binary->getRHS()};
  const bool IsEditable = In.Edits.isWrittenOut(Binary);
  Operand Values[2];
  size_t Last[2];
  for (const int Side : {0, 1}) {
    Values[Side] = In.value(Sides[Side]);
    Last[Side] = Out.count() - 1;
  }
  if (IsEditable)
    In.Edits.noteSignedSize(Binary, Values, Last);
  Cursor.moveTo(Binary->getOperatorLoc());
  const TypeId Type = typeOf(Sides[0]);
  const Operand Holds =
      Out.compare(operationOf(Binary->getOpcode()).value_or(Op::Equal), Type,
                  Values[0], Values[1]);
  if (Types[Type].Kind != ir::TypeKind::Float)
    In.Edits.noteComparison(Holds, Binary, Binary->getOperatorLoc());
  return Holds;
}

} // namespace vintv::frontend
