#include "frontend/lower/AddressLowering.h"

#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

static bool isInDeque(const Expr *Element) {
  const Expr *Object = nullptr;
  if (const auto *Member = dyn_cast<CXXMemberCallExpr>(Element))
    Object = Member->getImplicitObjectArgument();
  else if (const auto *Operator = dyn_cast<CXXOperatorCallExpr>(Element))
    Object = Operator->getArg(0);
  return Object && familyOf(Object->getType()) != Family::None &&
         classNameOf(Object->getType()).contains_insensitive("deque");
}

Operand AddressLowering::addressOnly(const Expr *Any) {
  const Expr *Object = stripped(Any);
  const auto Unlisted = In.Accesses.takingAddressOf(Object);
  const Operand Place = address(Any);
  // An array of variable length is known by its first element, which has
  // another type. A deque's elements are no neighbours in memory.
  if ((isa<DeclRefExpr>(Object) && Any->getType()->isVariableArrayType()) ||
      isInDeque(Object))
    return Out.reinterpret(Place, typeOf(Any));
  return Place;
}

Operand AddressLowering::variable(const ValueDecl *Named) {
  if (const std::optional<Operand> Place = In.Env.addressOf(Named))
    return *Place;
  const TypeId Type = Types.of(Named->getType().getNonReferenceType());
  if (const FieldDecl *Field = In.Env.captureOf(Named)) {
    const TypeId Closure = Types.of(typeOfRecord(Field->getParent()));
    const uint32_t Position = TypeTable::positionOf(Field);
    return Field->getType()->isReferenceType()
               ? Out.loadField(Closure, Operand::of(0), Position)
               : Out.field(Closure, Operand::of(0), Position);
  }
  const auto *Variable = dyn_cast<VarDecl>(Named);
  if (Variable && Variable->hasGlobalStorage()) {
    const TypeId Held = Types.of(Variable->getType());
    const Operand Place = Out.addressOf(Unit.global(Variable));
    return Variable->getType()->isReferenceType() ? Out.load(Held, Place)
                                                  : Place;
  }
  // A constant of the function around a lambda needs no capture.
  if (Variable && Variable->getInit() &&
      Variable->isUsableInConstantExpressions(Context))
    return Variable->getType()->isReferenceType()
               ? address(Variable->getInit())
               : In.Initializers.temporary(Variable->getType(),
                                           Variable->getInit());
  if (const auto *Binding = dyn_cast<BindingDecl>(Named);
      Binding && Binding->getBinding())
    return address(Binding->getBinding());
  if (const auto *Function = dyn_cast<FunctionDecl>(Named))
    return In.Calls.codeOf(Function);
  return Out.unknownPointer(Type, "'" + Named->getNameAsString() + "'");
}

/// The array's type in the integer language, where a flexible member has no
/// length.
static TypeId typeOfArray(TypeTable &Types, const Expr *Array) {
  const auto *Member = dyn_cast<MemberExpr>(Array->IgnoreParenImpCasts());
  const auto *Field =
      Member ? dyn_cast<FieldDecl>(Member->getMemberDecl()) : nullptr;
  return Field && TypeTable::isFlexible(Field)
             ? Types.arrayOf(Types.of(elementOf(Array->getType())))
             : Types.of(Array->getType());
}

/// In a union, a short array may stand for more elements as well.
static bool isShortUnionMember(const Expr *Array) {
  const auto *Member = dyn_cast<MemberExpr>(Array->IgnoreParens());
  const auto *Field =
      Member ? dyn_cast<FieldDecl>(Member->getMemberDecl()) : nullptr;
  if (!Field || !Field->getParent()->isUnion())
    return false;
  const auto *Fixed = dyn_cast_or_null<ConstantArrayType>(
      Field->getType()->getAsArrayTypeUnsafe());
  return !Fixed || Fixed->getZExtSize() <= 1;
}

Operand AddressLowering::decay(const Expr *Array, bool IsWritten) {
  const Operand Place = address(Array, IsWritten);
  if (isa<DeclRefExpr>(stripped(Array)) &&
      Array->getType()->isVariableArrayType())
    return Place;
  if (isShortUnionMember(Array))
    return Out.reinterpret(Place, Types.of(elementOf(Array->getType())));
  return Out.elements(typeOfArray(Types, Array), Place);
}

/// Reading `g[i][j]` only reads `g[i]`.
Operand AddressLowering::pointerValue(const Expr *Pointer, bool IsWritten) {
  if (const auto *Cast = dyn_cast<ImplicitCastExpr>(Pointer);
      Cast && Cast->getCastKind() == CK_ArrayToPointerDecay)
    return decay(Cast->getSubExpr(), IsWritten);
  return In.value(Pointer);
}

Operand AddressLowering::member(const MemberExpr *Member, bool IsWritten) {
  const Expr *Base = Member->getBase();
  const auto *Field = dyn_cast<FieldDecl>(Member->getMemberDecl());
  if (!Field) {
    In.discard(Base);
    return variable(Member->getMemberDecl());
  }
  const QualType Owning =
      Member->isArrow() ? Base->getType()->getPointeeType() : Base->getType();
  const TypeId Record = Types.of(Owning);
  Operand Object =
      Member->isArrow() ? In.value(Base) : address(Base, IsWritten);
  if (Member->isArrow() && !isa<CXXThisExpr>(Base->IgnoreParenImpCasts()))
    Object = In.Accesses.access(
        {Member, Base, nullptr, ir::AccessKind::Arrow, IsWritten}, Record,
        Object, number(0));
  Operand Place;
  if (TypeTable::hasLayout(Field->getParent()))
    Place = Out.field(Record, Object, TypeTable::positionOf(Field));
  else if (familyOf(Owning) == Family::Tuple &&
           isOneOf(identifierOf(Field), {"first", "second"}))
    Place = Out.field(Record, Object, identifierOf(Field) == "first" ? 0 : 1);
  else
    Place = Out.reinterpret(Object, Types.of(Field->getType()));
  return Field->getType()->isReferenceType()
             ? Out.load(Types.of(Field->getType()), Place)
             : Place;
}

Operand AddressLowering::castAddress(const CastExpr *Cast, bool IsWritten) {
  const Expr *From = Cast->getSubExpr();
  switch (Cast->getCastKind()) {
  case CK_NoOp:
  case CK_UserDefinedConversion:
  case CK_ConstructorConversion:
    return address(From, IsWritten && !Cast->getType().isConstQualified());
  case CK_DerivedToBase:
  case CK_UncheckedDerivedToBase:
    return In.Casts.alongBases(address(From, IsWritten), Cast);
  case CK_BaseToDerived:
    return In.Casts.toDerived(address(From, IsWritten), Cast);
  case CK_LValueBitCast:
    return In.Casts.retype(address(From), From->getType(), Cast->getType());
  default:
    return Out.reinterpret(address(From), typeOf(Cast));
  }
}

Operand AddressLowering::materialize(const MaterializeTemporaryExpr *Made) {
  const Expr *From = Made->getSubExpr();
  if (!Made->getExtendingDecl())
    return In.Initializers.temporary(From->getType(), From);
  const Operand Place = Out.allocate(typeOf(From));
  In.Initializers.initialize(Place, From->getType(), From);
  if (Made->getStorageDuration() == SD_Automatic &&
      Unit.Traits.runsDestructor(From->getType()))
    In.Scopes.addCleanup(Place, From->getType());
  return Place;
}

Operand AddressLowering::address(const Expr *Any, bool IsWritten) {
  Any = stripped(Any);
  const TypeId Type = typeOf(Any);
  IsWritten &= !Any->getType().isConstQualified();
  if (const auto *Member = dyn_cast<MemberExpr>(Any);
      Member && (Any->isGLValue() || isa<FieldDecl>(Member->getMemberDecl())))
    return member(Member, IsWritten);
  if (const std::optional<Operand> Once = In.Env.valueOf(Any);
      Once && isa<OpaqueValueExpr>(Any) &&
      (Any->isGLValue() || Types.isAggregate(Any->getType())))
    return *Once;
  if (Any->getType()->isFunctionType() && isa<DeclRefExpr>(Any))
    return variable(cast<DeclRefExpr>(Any)->getDecl());
  if (!Any->isGLValue())
    return In.Initializers.temporary(Any->getType(), Any);
  if (const auto *Name = dyn_cast<DeclRefExpr>(Any))
    return variable(Name->getDecl());
  if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(Any);
      Subscript && Subscript->getBase()->getType()->isPointerType()) {
    const bool IsSwapped = Subscript->getBase() != Subscript->getLHS();
    const Operand Left = IsSwapped
                             ? In.Values.index(Subscript->getIdx())
                             : pointerValue(Subscript->getBase(), IsWritten);
    const Operand Right = IsSwapped
                              ? pointerValue(Subscript->getBase(), IsWritten)
                              : In.Values.index(Subscript->getIdx());
    return In.Accesses.access({Any, Subscript->getBase(), Subscript->getIdx(),
                               ir::AccessKind::Subscript, IsWritten},
                              Type, IsSwapped ? Right : Left,
                              IsSwapped ? Left : Right);
  }
  if (const auto *Unary = dyn_cast<UnaryOperator>(Any)) {
    const Expr *Part = Unary->getSubExpr();
    if (Unary->isIncrementDecrementOp())
      return In.Operators.update(Unary).Place;
    if (Unary->getOpcode() == UO_Deref)
      return isa<CXXThisExpr>(Part->IgnoreParenImpCasts()) ||
                     Any->getType()->isFunctionType()
                 ? In.value(Part)
                 : In.Accesses.access({Any, Part, nullptr,
                                       ir::AccessKind::Subscript, IsWritten},
                                      Type, pointerValue(Part, IsWritten),
                                      number(0));
  }
  if (const auto *Binary = dyn_cast<BinaryOperator>(Any)) {
    if (Binary->isAssignmentOp())
      return In.Operators.update(Binary).Place;
    if (Binary->isCommaOp()) {
      In.discard(Binary->getLHS());
      return address(Binary->getRHS(), IsWritten);
    }
    if (Binary->isPtrMemOp()) {
      const Expr *Whole = Binary->getLHS();
      const Operand Object =
          Whole->getType()->isPointerType() ? In.value(Whole) : address(Whole);
      In.discard(Binary->getRHS());
      return Out.reinterpret(Object, Type);
    }
  }
  if (const auto *Call = dyn_cast<CallExpr>(Any))
    return In.Calls.lower(Call, {}, IsWritten);
  if (const auto *Cast = dyn_cast<CastExpr>(Any))
    return castAddress(Cast, IsWritten);
  if (const auto *Made = dyn_cast<MaterializeTemporaryExpr>(Any))
    return materialize(Made);
  if (const auto *Choice = dyn_cast<AbstractConditionalOperator>(Any)) {
    const Operand Result = Out.newRegister(Types.pointerTo(Type));
    In.Conditions.choose(Choice, [&](const Expr *Side) {
      Out.move(Result, address(Side, IsWritten));
    });
    return Result;
  }
  if (const auto *Text = dyn_cast<StringLiteral>(Any))
    return Out.addressOf(Unit.literal(Text));
  if (const auto *Name = dyn_cast<PredefinedExpr>(Any);
      Name && Name->getFunctionName())
    return address(Name->getFunctionName());
  if (const auto *Literal = dyn_cast<CompoundLiteralExpr>(Any))
    return In.Initializers.temporary(Literal->getType(),
                                     Literal->getInitializer());
  return In.Values.unmodelled(Any, Types.pointerTo(Type));
}

} // namespace vintv::frontend
