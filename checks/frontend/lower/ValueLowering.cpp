#include "frontend/lower/ValueLowering.h"

#include "frontend/library/Exact.h"
#include "frontend/lower/Exceptions.h"
#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

std::optional<Operand> ValueLowering::constant(const Expr *Any) {
  const TypeId Type = typeOf(Any);
  if (Any->isValueDependent())
    return std::nullopt;
  if (Expr::EvalResult Result;
      Types[Type].isInteger() && Any->EvaluateAsInt(Result, Context)) {
    const llvm::APSInt &Number = Result.Val.getInt();
    return number(Number.isSigned() ? Int(Number.getSExtValue())
                                    : Int(Number.getZExtValue()));
  }
  if (llvm::APFloat Real(0.0); Types[Type].Kind == ir::TypeKind::Float &&
                               Any->EvaluateAsFloat(Real, Context))
    return Out.floating(Type, Real.convertToDouble());
  return std::nullopt;
}

Operand ValueLowering::unmodelled(const Expr *Any, TypeId Result) {
  if (isa<CoroutineSuspendExpr, DependentCoawaitExpr>(Any)) {
    Out.markUnmodelled("a coroutine");
    discard(cast<Expr>(*Any->child_begin()));
    return Out.unknown(Result, "a coroutine");
  }
  if (const auto *Asked = dyn_cast<CXXTypeidExpr>(Any);
      Asked && !Asked->isPotentiallyEvaluated())
    return Out.unknown(Result, "'typeid'");
  if (isa<BlockExpr>(Any))
    Out.markUnmodelled("a block literal");
  SmallVector<Operand> Parts;
  for (const Stmt *Child : Any->children()) {
    const auto *Part = dyn_cast_or_null<Expr>(Child);
    if (Part && !Part->getType().isNull() &&
        !Part->getType()->isPlaceholderType())
      Parts.push_back(Part->isGLValue() || Types.isAggregate(Part->getType())
                          ? In.address(Part)
                          : value(Part));
    else if (Child)
      Out.markUnmodelled("the expression '" + Unit.Source.text(Any) + "'");
  }
  const std::string Cause = "'" + Unit.Source.text(Any) + "'";
  if (Any->HasSideEffects(Context) && !isa<VAArgExpr>(Any))
    Out.unseen(Parts, Cause);
  else
    for (const Operand Part : Parts)
      if (Types[Out.typeOf(Part)].isPointer())
        Out.escape(Part);
  return Out.unknown(Result, Cause);
}

/// Takes no address where the value is enough, so that variables stay
/// registers.
Operand ValueLowering::read(const Expr *Object) {
  const TypeId Type = typeOf(Object);
  if (Object->getType()->isFunctionType()) {
    if (const auto *Name = dyn_cast<DeclRefExpr>(Object);
        Name && isa<FunctionDecl>(Name->getDecl())) {
      const auto *Function = cast<FunctionDecl>(Name->getDecl());
      return isLibraryFunction(Function) ? library::libraryCode(In, Function)
                                         : In.Calls.codeOf(Function);
    }
    if (const auto *Deref = dyn_cast<UnaryOperator>(Object))
      return value(Deref->getSubExpr());
    return In.address(Object);
  }
  if (const std::optional<Operand> Order = library::namedOrdering(Object))
    return *Order;
  if (isa<DeclRefExpr, MemberExpr>(Object) &&
      Object->getType().isConstQualified() &&
      !isa<ParmVarDecl>(holderOf(Object)))
    if (const std::optional<Operand> Known = constant(Object))
      return *Known;
  if (const auto *Made = dyn_cast<MaterializeTemporaryExpr>(Object);
      Made && familyOf(Made->getType()) != Family::SmartPointer)
    return value(Made->getSubExpr());
  if (const auto *Cast = dyn_cast<CastExpr>(Object);
      Cast && Cast->getCastKind() == CK_NoOp)
    return value(Cast->getSubExpr());
  if (const auto *Call = dyn_cast<CallExpr>(Object))
    if (const std::optional<Operand> Picked = library::pickedValue(In, Call))
      return *Picked;
  if (isa<AbstractConditionalOperator>(Object) ||
      (isa<BinaryOperator>(Object) &&
       !cast<BinaryOperator>(Object)->isPtrMemOp()) ||
      (isa<UnaryOperator>(Object) &&
       cast<UnaryOperator>(Object)->isIncrementDecrementOp()))
    return compute(Object);
  const Operand Place = In.address(Object, /*IsWritten=*/false);
  if (Object->refersToBitField())
    return Out.unknown(Type, "a bit-field");
  if (const auto *Global = dyn_cast_or_null<VarDecl>(holderOf(Object));
      Global && isa<DeclRefExpr>(Object) && Global->hasGlobalStorage() &&
      Global->getLocation().isValid() && isInLibrary(Global) &&
      Types[Type].isInteger())
    return Out.unknown(Type, "the library's '" + Global->getName() + "'");
  if (Object->getType().isVolatileQualified() && Types[Type].isInteger())
    return Out.unknown(Type, "a volatile variable");
  return Out.load(Type, Place);
}

Operand ValueLowering::byteSize(QualType Type) {
  const VariableArrayType *Array = Context.getAsVariableArrayType(Type);
  if (!Array)
    return number(Context.getTypeSizeInChars(Type).getQuantity());
  const std::optional<Operand> Length = In.Env.valueOf(Array->getSizeExpr());
  if (!Length)
    return Out.unknown(ir::SizeType, "the size of a variable-length array");
  const Operand Count = *Length;
  return Out.arithmetic(Op::Mul, ir::SizeType,
                        Out.convert(Count, Out.typeOf(Count), ir::SizeType),
                        byteSize(Array->getElementType()));
}

Operand ValueLowering::compute(const Expr *Any) {
  const TypeId Type = typeOf(Any);
  if (const auto *Cast = dyn_cast<CastExpr>(Any))
    return In.Casts.lower(Cast);
  if (const auto *Binary = dyn_cast<BinaryOperator>(Any))
    return In.Operators.binary(Binary);
  if (const auto *Unary = dyn_cast<UnaryOperator>(Any))
    return In.Operators.unary(Unary);
  if (const auto *Call = dyn_cast<CallExpr>(Any)) {
    const FunctionDecl *Callee = Call->getDirectCallee();
    const auto IsLiteral = [&](const Expr *Each) {
      Each = Each->IgnoreParenImpCasts();
      // `NAN` is a call with an empty text.
      return isa<IntegerLiteral, FloatingLiteral, DeclRefExpr>(Each) ||
             (isa<StringLiteral>(Each) && Call->getType()->isFloatingType());
    };
    if (Callee && Callee->getBuiltinID() == Builtin::BI__builtin_constant_p)
      return number(0);
    if (Callee && identifierOf(Callee).ends_with("is_constant_evaluated") &&
        isLibraryFunction(Callee))
      return number(0);
    if (Callee &&
        (Callee->isConsteval() || (isLibraryFunction(Callee) &&
                                   llvm::all_of(Call->arguments(), IsLiteral) &&
                                   !isa<CXXMemberCallExpr>(Call))))
      if (const std::optional<Operand> Known = constant(Call))
        return *Known;
    return In.Calls.lower(Call, {});
  }
  if (isa<AbstractConditionalOperator, StmtExpr>(Any)) {
    const Operand Result = Out.newRegister(Type);
    const auto Take = [&](const Expr *Part) { Out.move(Result, value(Part)); };
    if (const auto *Block = dyn_cast<StmtExpr>(Any))
      In.Statements.statementExpression(Block, Take);
    else
      In.Conditions.choose(cast<AbstractConditionalOperator>(Any), Take);
    return Result;
  }
  if (const auto *Made = dyn_cast<CXXConstructExpr>(Any))
    return library::lowerCall(
        In, {.Whole = Made,
             .Callee = Made->getConstructor(),
             .Args = SmallVector<const Expr *, 4>(Made->arguments())});
  if (const auto *Address = dyn_cast<AddrLabelExpr>(Any))
    return Out.addressOf(Unit.labelObject(Address->getLabel()));
  if (isa<CXXThisExpr>(Any))
    return In.Env.thisPointer() ? *In.Env.thisPointer()
                                : Out.unknown(Type, "'this'");
  if (const auto *New = dyn_cast<CXXNewExpr>(Any))
    return In.Initializers.newExpression(New);
  if (const auto *List = dyn_cast<InitListExpr>(Any);
      List && List->getNumInits() == 1)
    return value(List->getInit(0));
  if (isa<CXXNullPtrLiteralExpr, ImplicitValueInitExpr, CXXScalarValueInitExpr>(
          Any) ||
      (isa<InitListExpr>(Any) && Types[Type].isScalar()))
    return Out.zeroOf(Type);
  if (isa<ArrayInitIndexExpr>(Any))
    return In.Initializers.arrayIndex();
  if (const std::optional<Operand> Once = In.Env.valueOf(Any);
      Once && isa<OpaqueValueExpr>(Any))
    return *Once;
  if (const auto *Size = dyn_cast<UnaryExprOrTypeTraitExpr>(Any);
      Size && Size->getKind() == UETT_SizeOf &&
      Size->getTypeOfArgument()->isVariableArrayType()) {
    if (Size->isArgumentType())
      In.Declarations.evaluateLengths(Size->getArgumentType());
    return byteSize(Size->getTypeOfArgument());
  }
  // In C, a field of a struct that is returned has no address.
  if (isa<MemberExpr>(Any) &&
      isa<FieldDecl>(cast<MemberExpr>(Any)->getMemberDecl()))
    return read(Any);
  if (const std::optional<Operand> Known = constant(Any))
    return *Known;
  return unmodelled(Any, Type);
}

Operand ValueLowering::value(const Expr *Any) {
  Any = stripped(Any);
  if (isa<CXXThrowExpr, CXXDeleteExpr>(Any) ||
      Types.isAggregate(Any->getType())) {
    discard(Any);
    return Out.unknown(ir::OpaqueType, "a value that is not modelled");
  }
  return Any->isGLValue() || Any->getType()->isFunctionType() ? read(Any)
                                                              : compute(Any);
}

Operand ValueLowering::addressForReading(const Expr *Any) {
  const Expr *Bare = stripped(Any)->IgnoreParenNoopCasts(Context);
  const auto *Name = dyn_cast<DeclRefExpr>(Bare);
  // A later operand may still change a variable or an element.
  const bool CannotChange =
      isa<MaterializeTemporaryExpr, AbstractConditionalOperator>(Bare) ||
      (Name && Name->getType().isConstQualified() &&
       !Name->getDecl()->getType()->isReferenceType()) ||
      (isa<CallExpr>(Bare) && library::isPick(cast<CallExpr>(Bare)));
  return CannotChange ? Out.spill(typeOf(Any), value(Any))
                      : In.address(Any, /*IsWritten=*/false);
}

void ValueLowering::throwException(const CXXThrowExpr *Throw) {
  const Expr *Thrown = Throw->getSubExpr();
  // A handler gets an unknown object, which may point to the same things.
  if (Thrown && holdsPointers(Thrown->getType()))
    Out.escape(In.address(Thrown));
  else if (Thrown)
    discard(Thrown);
  if (Thrown && Unit.Traits.runsDestructor(Thrown->getType())) {
    library::escapeMembers(In, Thrown->getType());
    Out.keep(ir::Keeper::Exceptions);
  }
  announceThrow(In, Throw);
  In.Scopes.unwind();
}

void ValueLowering::discard(const Expr *Any) {
  Any = stripped(Any);
  const auto DiscardPart = [&](const Expr *Part) { discard(Part); };
  if (isa<StringLiteral, PredefinedExpr, DeclRefExpr, UnaryExprOrTypeTraitExpr,
          CXXPseudoDestructorExpr, CXXScalarValueInitExpr>(Any))
    return;
  if (const auto *Throw = dyn_cast<CXXThrowExpr>(Any))
    return throwException(Throw);
  if (const auto *Delete = dyn_cast<CXXDeleteExpr>(Any))
    return In.Destructors.deleteExpression(Delete);
  if (const auto *Choice = dyn_cast<AbstractConditionalOperator>(Any))
    return In.Conditions.choose(Choice, DiscardPart);
  if (const auto *Block = dyn_cast<StmtExpr>(Any))
    return In.Statements.statementExpression(Block, DiscardPart);
  if (const auto *Cast = dyn_cast<CastExpr>(Any);
      Cast && llvm::is_contained({CK_ToVoid, CK_NoOp, CK_ArrayToPointerDecay},
                                 Cast->getCastKind()))
    return Cast->getSubExpr()->isGLValue() &&
                   !isa<StringLiteral, PredefinedExpr>(
                       stripped(Cast->getSubExpr()))
               ? (void)In.address(Cast->getSubExpr(), false)
               : discard(Cast->getSubExpr());
  const auto *Binary = dyn_cast<BinaryOperator>(Any);
  if (Binary && Binary->isCommaOp()) {
    discard(Binary->getLHS());
    return discard(Binary->getRHS());
  }
  if (Binary && In.Operators.assignEither(Binary))
    return;
  const bool IsAggregate =
      Any->isPRValue() && Types.isAggregate(Any->getType());
  if (const auto *Call = dyn_cast<CallExpr>(Any); Call && !IsAggregate) {
    if (Call->getBuiltinCallee() == Builtin::BI__builtin_assume)
      return In.Conditions.assume(Call->getArg(0));
    In.Calls.lower(Call, {}, /*IsWritten=*/false, /*IsDiscarded=*/true);
  } else if (Any->isGLValue() || IsAggregate) {
    In.address(Any, /*IsWritten=*/false);
  } else {
    compute(Any);
  }
}

Operand ValueLowering::editable(const Expr *Any, bool IsIndex) {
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
  return In.Edits.noteValue(Any, value(Any));
}

Operand ValueLowering::index(const Expr *Number) {
  return editable(Number, /*IsIndex=*/true);
}

} // namespace vintv::frontend
