// The built-in operators.
#include "frontend/library/Models.h"
#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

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

/// Arithmetic in the type; for a pointer, on the left operand.
Operand Lowering::combine(BinaryOperatorKind Kind, QualType Type, Operand Left,
                          Operand Right) {
  if (!Type->isPointerType())
    return Out.arithmetic(operationOf(Kind).value_or(Op::Xor), Types.of(Type),
                          Left, Right);
  const TypeId Element = Types.of(Type->getPointeeType());
  if (Type->isFunctionPointerType())
    return Out.unknown(ir::CodeType, "arithmetic on a function's address");
  if (Type->isVoidPointerType()) {
    Out.forget(Left, ir::OpaqueType);
    return Out.unknown(Types.of(Type), "arithmetic on 'void *'");
  }
  return Out.offset(Element, Left,
                    Kind == BO_Sub ? Out.subtract(number(0), Right) : Right);
}

Lowering::Change Lowering::assign(const BinaryOperator *Assignment) {
  const Expr *Target = Assignment->getLHS();
  const Expr *Source = Assignment->getRHS();
  const TypeId Type = typeOf(Target);
  Change Done;
  if (Types.isAggregate(Target->getType())) {
    const Operand From = address(Source, false);
    Done.Place = address(Target);
    Out.copy(Type, Done.Place, From);
    return Done;
  }
  const auto *Compound = dyn_cast<CompoundAssignOperator>(Assignment);
  const llvm::SaveAndRestore<const Decl *> Held(Holder, holderOf(Target));
  if (const ValueDecl *Named = holderOf(Target))
    Shared.nameLambda(Source, Named, Target->getExprLoc());
  if (!Compound)
    Done.After = editable(Source);
  else
    Done.After =
        Target->getType()->isPointerType() ? index(Source) : value(Source);
  Done.Place = address(Target);
  Out.At = Assignment->getOperatorLoc();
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

bool Lowering::assignEither(const BinaryOperator *Assignment) {
  const auto *Choice =
      dyn_cast<ConditionalOperator>(Assignment->getLHS()->IgnoreParens());
  if (!Choice || Assignment->getOpcode() != BO_Assign ||
      Types.isAggregate(Choice->getType()) ||
      !isa<DeclRefExpr>(Choice->getTrueExpr()) ||
      !isa<DeclRefExpr>(Choice->getFalseExpr()))
    return false;
  const Operand Given = editable(Assignment->getRHS());
  choose(Choice, [&](const Expr *Target) {
    Out.store(typeOf(Choice), address(Target), Given);
  });
  return true;
}

Lowering::Change Lowering::change(const Expr *Any) {
  const auto *Step = dyn_cast<UnaryOperator>(Any);
  const Expr *Target =
      Step ? Step->getSubExpr() : llvm::cast<BinaryOperator>(Any)->getLHS();
  const QualType Written = Target->getType();
  const TypeId Type = Types.of(Written);
  Change Done =
      Step ? Change{address(Target)} : assign(llvm::cast<BinaryOperator>(Any));
  if (const FieldDecl *Bits = Target->getSourceBitField()) {
    Done.Before = Done.After = Out.unknown(Type, "a bit-field");
    // Nothing loads a bit-field, but one in a union shares its bytes.
    if (!Types.hasLayout(Bits->getParent()))
      Out.store(Type, Done.Place, Done.After);
    return Done;
  }
  if (Step) {
    const QualType Wide = Context.isPromotableIntegerType(Written)
                              ? Context.getPromotedIntegerType(Written)
                              : Written;
    Out.At = Step->getOperatorLoc();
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

Operand Lowering::unary(const UnaryOperator *Unary) {
  const Expr *Part = Unary->getSubExpr();
  const TypeId Type = typeOf(Unary);
  if (Unary->isIncrementDecrementOp()) {
    const Change Done = change(Unary);
    return Unary->isPostfix() ? Done.Before : Done.After;
  }
  switch (Unary->getOpcode()) {
  case UO_AddrOf:
    if (Unary->getType()->isMemberPointerType()) {
      if (const auto *Name = dyn_cast<DeclRefExpr>(Part);
          Name && isa<FunctionDecl>(Name->getDecl()))
        Out.unseen({codeOf(llvm::cast<FunctionDecl>(Name->getDecl()))},
                   "a pointer to a member");
      return Out.unknown(Type, "a pointer to a member");
    }
    return Part->getType()->isFunctionType() ? value(Part) : addressOnly(Part);
  case UO_Plus:
    return value(Part);
  case UO_Minus: {
    const Operand Zero = Out.zeroOf(Type);
    return Out.arithmetic(Op::Sub, Type, Zero, value(Part));
  }
  case UO_Not:
    return Types[Type].isInteger()
               ? Out.arithmetic(Op::Sub, Type, number(Types[Type].wrap(-1)),
                                value(Part))
               : unmodelled(Unary, Type);
  case UO_LNot: {
    const Operand Tested = value(Part);
    return Out.compare(Op::Equal, typeOf(Part), Tested,
                       Out.zeroOf(typeOf(Part)));
  }
  default:
    return unmodelled(Unary, Type);
  }
}

Operand Lowering::binary(const BinaryOperator *Binary) {
  if (Binary->getOpcode() == BO_Cmp)
    return library::threeWay(*this, Binary);
  const Expr *Left = Binary->getLHS();
  const Expr *Right = Binary->getRHS();
  const TypeId Type = typeOf(Binary);
  if (Binary->isAssignmentOp())
    return change(Binary).After;
  if (Binary->isCommaOp()) {
    discard(Left);
    return value(Right);
  }
  if (Binary->isLogicalOp()) {
    const Operand Holds = Out.newRegister(ir::BoolType);
    const Label Done = Out.newLabel();
    Out.move(Holds, number(0));
    jumpWhen(Binary, false, Done);
    Out.move(Holds, number(1));
    Out.bind(Done);
    return Holds;
  }
  if (!operationOf(Binary->getOpcode()))
    return unmodelled(Binary, Type);
  if (const std::optional<Operand> Class =
          library::characterMacro(*this, Binary))
    return *Class;
  if (Binary->isComparisonOp())
    return comparison(Binary);

  const bool Moves = Binary->getType()->isPointerType();
  const auto Lower = [&](const Expr *Side) {
    return Moves && !Side->getType()->isPointerType() ? index(Side)
                                                      : value(Side);
  };
  Operand First = Lower(Left);
  Operand Second = Lower(Right);
  Out.At = Binary->getOperatorLoc();
  if (!Moves && Left->getType()->isPointerType())
    return Left->getType()->isVoidPointerType()
               ? Out.unknown(Type, "arithmetic on 'void *'")
               : Out.distance(Types.of(Left->getType()->getPointeeType()),
                              First, Second);
  if (Right->getType()->isPointerType())
    std::swap(First, Second);
  const Operand Result =
      combine(Binary->getOpcode(), Binary->getType(), First, Second);
  noteAddend(Binary, Result);
  return Result;
}

} // namespace vintv::frontend
