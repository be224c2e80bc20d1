// Expressions that give a number or a pointer, and conditions.
#include "frontend/library/Models.h"
#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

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

std::optional<Operand> Lowering::constant(const Expr *Any) {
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

void Lowering::choose(const AbstractConditionalOperator *Choice,
                      llvm::function_ref<void(const Expr *)> Each) {
  if (const auto *Short = dyn_cast<BinaryConditionalOperator>(Choice)) {
    const Expr *Common = Short->getCommon();
    const Operand Once =
        Common->isGLValue() || Types.isAggregate(Common->getType())
            ? address(Common)
            : value(Common);
    Evaluated[Short->getOpaqueValue()] = Once;
  }
  const Label Otherwise = Out.newLabel();
  const Label Done = Out.newLabel();
  const auto Take = [&](const Expr *Side) {
    if (Side->getType()->isVoidType())
      discard(Side);
    else
      Each(Side);
  };
  jumpWhen(Choice->getCond(), false, Otherwise);
  const llvm::SaveAndRestore Sometimes(IsConditional, true);
  Take(Choice->getTrueExpr());
  Out.jump(Done);
  Out.bind(Otherwise);
  Take(Choice->getFalseExpr());
  Out.bind(Done);
}

void Lowering::statementExpression(
    const StmtExpr *Block, llvm::function_ref<void(const Expr *)> Last) {
  const size_t Depth = Cleanups.size();
  for (const Stmt *Each : Block->getSubStmt()->body()) {
    if (Each == Block->getSubStmt()->body_back() && isa<Expr>(Each))
      Last(llvm::cast<Expr>(Each));
    else
      statement(Each);
  }
  closeScope(Depth);
}

/// Whatever the parts lead to may be changed, or kept.
Operand Lowering::unmodelled(const Expr *Any, TypeId Result) {
  if (isa<CoroutineSuspendExpr, DependentCoawaitExpr>(Any)) {
    Out.markUnmodelled("a coroutine");
    discard(llvm::cast<Expr>(*Any->child_begin()));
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
                          ? address(Part)
                          : value(Part));
    else if (Child)
      Out.markUnmodelled("the expression '" + Shared.Source.text(Any) + "'");
  }
  const std::string Cause = "'" + Shared.Source.text(Any) + "'";
  if (Any->HasSideEffects(Context) && !isa<VAArgExpr>(Any))
    Out.unseen(Parts, Cause);
  else
    for (const Operand Part : Parts)
      if (Types[Out.typeOf(Part)].isPointer())
        Out.forget(Part, ir::OpaqueType);
  return Out.unknown(Result, Cause);
}

/// Takes no address where the value is enough, so that variables stay
/// registers.
Operand Lowering::read(const Expr *Object) {
  const TypeId Type = typeOf(Object);
  if (Object->getType()->isFunctionType()) {
    if (const auto *Name = dyn_cast<DeclRefExpr>(Object);
        Name && isa<FunctionDecl>(Name->getDecl()))
      return codeOf(llvm::cast<FunctionDecl>(Name->getDecl()));
    if (const auto *Deref = dyn_cast<UnaryOperator>(Object))
      return value(Deref->getSubExpr());
    return address(Object);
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
    if (const std::optional<Operand> Picked = library::pickedValue(*this, Call))
      return *Picked;
  if (isa<AbstractConditionalOperator>(Object) ||
      (isa<BinaryOperator>(Object) &&
       !llvm::cast<BinaryOperator>(Object)->isPtrMemOp()) ||
      (isa<UnaryOperator>(Object) &&
       llvm::cast<UnaryOperator>(Object)->isIncrementDecrementOp()))
    return compute(Object);
  const Operand Place = address(Object, /*IsWritten=*/false);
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

Operand Lowering::byteSize(QualType Type) {
  const VariableArrayType *Array = Context.getAsVariableArrayType(Type);
  if (!Array)
    return number(Context.getTypeSizeInChars(Type).getQuantity());
  const auto Length = Evaluated.find(Array->getSizeExpr());
  if (Length == Evaluated.end())
    return Out.unknown(ir::SizeType, "the size of a variable-length array");
  const Operand Count = Length->second;
  return Out.arithmetic(Op::Mul, ir::SizeType,
                        Out.convert(Count, Out.typeOf(Count), ir::SizeType),
                        byteSize(Array->getElementType()));
}

Operand Lowering::compute(const Expr *Any) {
  const TypeId Type = typeOf(Any);
  if (const auto *Cast = dyn_cast<CastExpr>(Any))
    return cast(Cast);
  if (const auto *Binary = dyn_cast<BinaryOperator>(Any))
    return binary(Binary);
  if (const auto *Unary = dyn_cast<UnaryOperator>(Any))
    return unary(Unary);
  if (const auto *Call = dyn_cast<CallExpr>(Any)) {
    const FunctionDecl *Callee = Call->getDirectCallee();
    const auto IsLiteral = [](const Expr *Each) {
      return isa<IntegerLiteral, FloatingLiteral, DeclRefExpr>(
          Each->IgnoreParenImpCasts());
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
    return call(Call, {});
  }
  if (isa<AbstractConditionalOperator, StmtExpr>(Any)) {
    const Operand Result = Out.newRegister(Type);
    const auto Take = [&](const Expr *Part) { Out.move(Result, value(Part)); };
    if (const auto *Block = dyn_cast<StmtExpr>(Any))
      statementExpression(Block, Take);
    else
      choose(llvm::cast<AbstractConditionalOperator>(Any), Take);
    return Result;
  }
  if (const auto *Made = dyn_cast<CXXConstructExpr>(Any))
    return library::lowerCall(
        *this, {.Whole = Made,
                .Callee = Made->getConstructor(),
                .Args = SmallVector<const Expr *, 4>(Made->arguments())});
  if (isa<CXXThisExpr>(Any))
    return This ? *This : Out.unknown(Type, "'this'");
  if (const auto *New = dyn_cast<CXXNewExpr>(Any))
    return newExpression(New);
  if (const auto *List = dyn_cast<InitListExpr>(Any);
      List && List->getNumInits() == 1)
    return value(List->getInit(0));
  if (isa<CXXNullPtrLiteralExpr, ImplicitValueInitExpr, CXXScalarValueInitExpr>(
          Any) ||
      (isa<InitListExpr>(Any) && Types[Type].isScalar()))
    return Out.zeroOf(Type);
  if (isa<ArrayInitIndexExpr>(Any))
    return ArrayIndex;
  if (const auto Once = Evaluated.find(Any);
      Once != Evaluated.end() && isa<OpaqueValueExpr>(Any))
    return Once->second;
  if (const auto *Size = dyn_cast<UnaryExprOrTypeTraitExpr>(Any);
      Size && Size->getKind() == UETT_SizeOf &&
      Size->getTypeOfArgument()->isVariableArrayType()) {
    if (Size->isArgumentType())
      measure(Size->getArgumentType());
    return byteSize(Size->getTypeOfArgument());
  }
  // In C, a field of a struct that is returned has no address.
  if (isa<MemberExpr>(Any) &&
      isa<FieldDecl>(llvm::cast<MemberExpr>(Any)->getMemberDecl()))
    return read(Any);
  if (const std::optional<Operand> Known = constant(Any))
    return *Known;
  return unmodelled(Any, Type);
}

Operand Lowering::value(const Expr *Any) {
  Any = stripped(Any);
  if (isa<CXXThrowExpr, CXXDeleteExpr>(Any) ||
      Types.isAggregate(Any->getType())) {
    discard(Any);
    return Out.unknown(ir::OpaqueType, "a value that is not modelled");
  }
  return Any->isGLValue() || Any->getType()->isFunctionType() ? read(Any)
                                                              : compute(Any);
}

Operand Lowering::readable(const Expr *Any) {
  const Expr *Bare = stripped(Any)->IgnoreParenNoopCasts(Context);
  const auto *Name = dyn_cast<DeclRefExpr>(Bare);
  // A later operand may still change a variable or an element.
  const bool IsSettled =
      isa<MaterializeTemporaryExpr, AbstractConditionalOperator>(Bare) ||
      (Name && Name->getType().isConstQualified() &&
       !Name->getDecl()->getType()->isReferenceType()) ||
      (isa<CallExpr>(Bare) && library::isPick(llvm::cast<CallExpr>(Bare)));
  return IsSettled ? Out.spill(typeOf(Any), value(Any))
                   : address(Any, /*IsWritten=*/false);
}

void Lowering::throwException(const CXXThrowExpr *Throw) {
  const Expr *Thrown = Throw->getSubExpr();
  // A handler gets an unknown object, which may point to the same things.
  if (Thrown && holdsPointers(Thrown->getType()))
    Out.forget(address(Thrown), ir::OpaqueType);
  else if (Thrown)
    discard(Thrown);
  runCleanups(TryDepth, /*Releases=*/false);
  Out.halt(ir::HaltKind::Throw);
}

void Lowering::discard(const Expr *Any) {
  Any = stripped(Any);
  const auto DiscardPart = [&](const Expr *Part) { discard(Part); };
  if (isa<StringLiteral, PredefinedExpr, DeclRefExpr, UnaryExprOrTypeTraitExpr,
          CXXPseudoDestructorExpr, CXXScalarValueInitExpr>(Any))
    return;
  if (const auto *Throw = dyn_cast<CXXThrowExpr>(Any))
    return throwException(Throw);
  if (const auto *Delete = dyn_cast<CXXDeleteExpr>(Any))
    return deleteExpression(Delete);
  if (const auto *Choice = dyn_cast<AbstractConditionalOperator>(Any))
    return choose(Choice, DiscardPart);
  if (const auto *Block = dyn_cast<StmtExpr>(Any))
    return statementExpression(Block, DiscardPart);
  if (const auto *Cast = dyn_cast<CastExpr>(Any);
      Cast && llvm::is_contained({CK_ToVoid, CK_NoOp, CK_ArrayToPointerDecay},
                                 Cast->getCastKind()))
    return Cast->getSubExpr()->isGLValue() &&
                   !isa<StringLiteral, PredefinedExpr>(
                       stripped(Cast->getSubExpr()))
               ? (void)address(Cast->getSubExpr(), false)
               : discard(Cast->getSubExpr());
  const auto *Binary = dyn_cast<BinaryOperator>(Any);
  if (Binary && Binary->isCommaOp()) {
    discard(Binary->getLHS());
    return discard(Binary->getRHS());
  }
  if (Binary && assignEither(Binary))
    return;
  const bool IsAggregate =
      Any->isPRValue() && Types.isAggregate(Any->getType());
  if (const auto *Call = dyn_cast<CallExpr>(Any); Call && !IsAggregate) {
    if (Call->getBuiltinCallee() == Builtin::BI__builtin_assume)
      return assume(Call->getArg(0));
    call(Call, {}, /*IsWritten=*/false, /*IsDiscarded=*/true);
  } else if (Any->isGLValue() || IsAggregate) {
    address(Any, /*IsWritten=*/false);
  } else {
    compute(Any);
  }
}

void Lowering::jumpWhen(const Expr *Condition, bool Outcome, Label To) {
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
    const llvm::SaveAndRestore Sometimes(IsConditional, true);
    jumpWhen(Both->getRHS(), Outcome, To);
    return Out.bind(Past);
  }
  Out.At = Condition->getExprLoc();
  const Operand Holds = Out.isTrue(value(Condition), typeOf(Condition));
  if (Outcome)
    Out.jumpIf(Holds, To);
  else
    Out.jumpUnless(Holds, To);
}

} // namespace vintv::frontend
