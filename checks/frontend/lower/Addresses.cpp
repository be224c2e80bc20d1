// Expressions that name an object, and the accesses among them.
#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

/// The container behind the `->` of an iterator or a smart pointer.
static const Expr *asWritten(const Expr *Container) {
  const auto *Call = dyn_cast<CXXOperatorCallExpr>(Container->IgnoreImpCasts());
  return Call && Call->getOperator() == OO_Arrow ? Call->getArg(0) : Container;
}

/// Whether a macro of the library wrote the access, as `errno` does.
static bool isLibrarysOwn(const Expr *Access, const ASTContext &Context) {
  const auto *Subscript = dyn_cast<ArraySubscriptExpr>(Access);
  return (Subscript || isa<UnaryOperator>(Access)) &&
         Context.getSourceManager().isInSystemMacro(
             Subscript ? Subscript->getRBracketLoc() : Access->getExprLoc());
}

Operand Lowering::access(const AccessParts &Site, TypeId Element,
                         Operand Pointer, Operand Index,
                         std::optional<Operand> Limit) {
  if (!ListsAccesses || isLibrarysOwn(Site.Whole, Context) ||
      (Site.Whole == Untouched && Site.Kind != ir::AccessKind::Checked))
    return Out.offset(Element, Pointer, Index);
  SourceText &Source = Shared.Source;
  Shared.Code.Accesses.push_back(
      {.Where = Source.span(Site.Whole->getSourceRange()),
       .Text = Source.text(Site.Whole),
       .Container = Source.text(asWritten(Site.Container)),
       .Index = Site.Index ? Source.text(Site.Index) : "",
       .Kind = Site.Kind,
       .IsWritten = Site.IsWritten,
       .Statement = StatementOffset});
  SmallVector<Operand, 3> Args{Pointer, Index};
  if (Limit)
    Args.push_back(*Limit);
  Out.At = Site.Whole->getBeginLoc();
  return Out.compute(Op::Access, Element, Types.pointerTo(Element), Args,
                     Shared.Code.Accesses.size() - 1);
}

void Lowering::accessRange(const AccessParts &Site, TypeId Element,
                           Range Cells) {
  if (!ListsAccesses ||
      Context.getSourceManager().isInSystemMacro(Site.Whole->getExprLoc()))
    return;
  SourceText &Source = Shared.Source;
  const Expr *Last = Site.Index ? Site.Index : Site.Whole;
  Shared.Code.Accesses.push_back(
      {.Where = Source.span({Site.Whole->getBeginLoc(), Last->getEndLoc()}),
       .Text = Source.text(Site.Whole) +
               (Site.Index ? ", " + Source.text(Site.Index) : ""),
       .Container = Source.text(Site.Container),
       .Kind = Site.Kind,
       .IsWritten = Site.IsWritten,
       .Statement = StatementOffset});
  Out.perform(Op::Access, Element, {Cells.First, Cells.Count},
              Shared.Code.Accesses.size() - 1);
}

static bool isInDeque(const Expr *Element) {
  const Expr *Object = nullptr;
  if (const auto *Member = dyn_cast<CXXMemberCallExpr>(Element))
    Object = Member->getImplicitObjectArgument();
  else if (const auto *Operator = dyn_cast<CXXOperatorCallExpr>(Element))
    Object = Operator->getArg(0);
  return Object && familyOf(Object->getType()) != Family::None &&
         classNameOf(Object->getType()).contains_insensitive("deque");
}

Operand Lowering::addressOnly(const Expr *Any) {
  const llvm::SaveAndRestore Quiet(Untouched, stripped(Any));
  const Operand Place = address(Any);
  // An array of variable length is known by its first element, which has
  // another type. A deque's elements are no neighbours in memory.
  if ((isa<DeclRefExpr>(Untouched) && Any->getType()->isVariableArrayType()) ||
      isInDeque(Untouched))
    return Out.forget(Place, typeOf(Any));
  return Place;
}

Operand Lowering::variable(const ValueDecl *Named) {
  if (const auto Found = Variables.find(Named); Found != Variables.end())
    return Found->second;
  const TypeId Type = Types.of(Named->getType().getNonReferenceType());
  if (const FieldDecl *Field = Captures.lookup(Named)) {
    const TypeId Closure = Types.of(typeOfRecord(Field->getParent()));
    const uint32_t Position = TypeTable::positionOf(Field);
    return Field->getType()->isReferenceType()
               ? Out.loadField(Closure, Operand::of(0), Position)
               : Out.field(Closure, Operand::of(0), Position);
  }
  const auto *Variable = dyn_cast<VarDecl>(Named);
  if (Variable && Variable->hasGlobalStorage()) {
    const TypeId Held = Types.of(Variable->getType());
    const Operand Place = Out.addressOf(Shared.global(Variable));
    return Variable->getType()->isReferenceType() ? Out.load(Held, Place)
                                                  : Place;
  }
  // A constant of the function around a lambda needs no capture.
  if (Variable && Variable->getInit() &&
      Variable->isUsableInConstantExpressions(Context))
    return Variable->getType()->isReferenceType()
               ? address(Variable->getInit())
               : temporary(Variable->getType(), Variable->getInit());
  if (const auto *Binding = dyn_cast<BindingDecl>(Named);
      Binding && Binding->getBinding())
    return address(Binding->getBinding());
  if (const auto *Function = dyn_cast<FunctionDecl>(Named))
    return codeOf(Function);
  return Out.unknownPointer(Type, "'" + Named->getNameAsString() + "'");
}

Operand Lowering::toBase(Operand Pointer, QualType Derived, QualType Base) {
  const CXXRecordDecl *Class = Derived->getAsCXXRecordDecl();
  const CXXRecordDecl *Wanted = Base->getAsCXXRecordDecl();
  if (Context.hasSameUnqualifiedType(Derived, Base) || !Class || !Wanted ||
      (familyOf(Derived) > Family::Other && familyOf(Base) != Family::None &&
       familyOf(Derived) != Family::Stream))
    return Pointer;
  if (Types.hasLayout(Class))
    for (const CXXBaseSpecifier &Each : Class->bases())
      if (const CXXRecordDecl *Next = Each.getType()->getAsCXXRecordDecl();
          Next->getCanonicalDecl() == Wanted->getCanonicalDecl() ||
          Next->isDerivedFrom(Wanted))
        return toBase(
            Out.field(Types.of(Derived), Pointer,
                      TypeTable::positionOfBase(Class, Each.getType())),
            Each.getType(), Base);
  return Out.forget(Pointer, Types.of(Base));
}

/// Whether it is a last field that stands for as many elements as were
/// allocated. Before C99 such a field was given the length 0 or 1.
static bool isFlexible(const Expr *Array) {
  const auto *Member = dyn_cast<MemberExpr>(Array->IgnoreParens());
  const auto *Field =
      Member ? dyn_cast<FieldDecl>(Member->getMemberDecl()) : nullptr;
  if (!Field || isa_and_nonnull<FieldDecl>(Field->getNextDeclInContext()))
    return false;
  const auto *Fixed = dyn_cast_or_null<ConstantArrayType>(
      Field->getType()->getAsArrayTypeUnsafe());
  const auto *Whole = dyn_cast<DeclRefExpr>(Member->getBase()->IgnoreParens());
  return !Fixed || (Fixed->getZExtSize() <= 1 &&
                    (!Whole || Whole->getDecl()->getType()->isReferenceType()));
}

Operand Lowering::decay(const Expr *Array, bool IsWritten) {
  const Operand Place = address(Array, IsWritten);
  if (isa<DeclRefExpr>(stripped(Array)) &&
      Array->getType()->isVariableArrayType())
    return Place;
  if (isFlexible(Array))
    return Out.forget(Place, Types.of(elementOf(Array->getType())));
  return Out.elements(typeOf(Array), Place);
}

/// Reading `g[i][j]` only reads `g[i]`.
Operand Lowering::pointerValue(const Expr *Pointer, bool IsWritten) {
  if (const auto *Cast = dyn_cast<ImplicitCastExpr>(Pointer);
      Cast && Cast->getCastKind() == CK_ArrayToPointerDecay)
    return decay(Cast->getSubExpr(), IsWritten);
  return value(Pointer);
}

Operand Lowering::member(const MemberExpr *Member, bool IsWritten) {
  const Expr *Base = Member->getBase();
  const auto *Field = dyn_cast<FieldDecl>(Member->getMemberDecl());
  if (!Field) {
    discard(Base);
    return variable(Member->getMemberDecl());
  }
  const QualType Owning =
      Member->isArrow() ? Base->getType()->getPointeeType() : Base->getType();
  const TypeId Record = Types.of(Owning);
  Operand Object = Member->isArrow() ? value(Base) : address(Base, IsWritten);
  if (Member->isArrow() && !isa<CXXThisExpr>(Base->IgnoreParenImpCasts()))
    Object = access({Member, Base, nullptr, ir::AccessKind::Arrow, IsWritten},
                    Record, Object, number(0));
  Operand Place;
  if (Types.hasLayout(Field->getParent()))
    Place = Out.field(Record, Object, TypeTable::positionOf(Field));
  else if (familyOf(Owning) == Family::Tuple &&
           isOneOf(identifierOf(Field), {"first", "second"}))
    Place = Out.field(Record, Object, identifierOf(Field) == "first" ? 0 : 1);
  else
    Place = Out.forget(Object, Types.of(Field->getType()));
  return Field->getType()->isReferenceType()
             ? Out.load(Types.of(Field->getType()), Place)
             : Place;
}

Operand Lowering::castAddress(const CastExpr *Cast, bool IsWritten) {
  const Expr *From = Cast->getSubExpr();
  switch (Cast->getCastKind()) {
  case CK_NoOp:
  case CK_UserDefinedConversion:
  case CK_ConstructorConversion:
    return address(From, IsWritten && !Cast->getType().isConstQualified());
  case CK_DerivedToBase:
  case CK_UncheckedDerivedToBase:
    return alongBases(address(From, IsWritten), Cast);
  case CK_BaseToDerived:
    return toDerived(address(From, IsWritten), Cast);
  default:
    return Out.forget(address(From), typeOf(Cast));
  }
}

Operand Lowering::materialize(const MaterializeTemporaryExpr *Made) {
  const Expr *From = Made->getSubExpr();
  if (!Made->getExtendingDecl())
    return temporary(From->getType(), From);
  const Operand Place = Out.allocate(typeOf(From));
  initialize(Place, From->getType(), From);
  if (Made->getStorageDuration() == SD_Automatic &&
      Shared.Behaviour.runsDestructor(From->getType()))
    own(Place, From->getType());
  return Place;
}

Operand Lowering::address(const Expr *Any, bool IsWritten) {
  Any = stripped(Any);
  const TypeId Type = typeOf(Any);
  IsWritten &= !Any->getType().isConstQualified();
  if (const auto *Member = dyn_cast<MemberExpr>(Any);
      Member && (Any->isGLValue() || isa<FieldDecl>(Member->getMemberDecl())))
    return member(Member, IsWritten);
  if (const auto Once = Evaluated.find(Any);
      Once != Evaluated.end() && isa<OpaqueValueExpr>(Any) &&
      (Any->isGLValue() || Types.isAggregate(Any->getType())))
    return Once->second;
  if (Any->getType()->isFunctionType() && isa<DeclRefExpr>(Any))
    return variable(llvm::cast<DeclRefExpr>(Any)->getDecl());
  if (!Any->isGLValue())
    return temporary(Any->getType(), Any);
  if (const auto *Name = dyn_cast<DeclRefExpr>(Any))
    return variable(Name->getDecl());
  if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(Any);
      Subscript && Subscript->getBase()->getType()->isPointerType()) {
    const bool IsSwapped = Subscript->getBase() != Subscript->getLHS();
    const Operand Left = IsSwapped
                             ? index(Subscript->getIdx())
                             : pointerValue(Subscript->getBase(), IsWritten);
    const Operand Right = IsSwapped
                              ? pointerValue(Subscript->getBase(), IsWritten)
                              : index(Subscript->getIdx());
    return access({Any, Subscript->getBase(), Subscript->getIdx(),
                   ir::AccessKind::Subscript, IsWritten},
                  Type, IsSwapped ? Right : Left, IsSwapped ? Left : Right);
  }
  if (const auto *Unary = dyn_cast<UnaryOperator>(Any)) {
    const Expr *Part = Unary->getSubExpr();
    if (Unary->isIncrementDecrementOp())
      return change(Unary).Place;
    if (Unary->getOpcode() == UO_Deref)
      return isa<CXXThisExpr>(Part->IgnoreParenImpCasts()) ||
                     Any->getType()->isFunctionType()
                 ? value(Part)
                 : access({Any, Part, nullptr, ir::AccessKind::Subscript,
                           IsWritten},
                          Type, pointerValue(Part, IsWritten), number(0));
  }
  if (const auto *Binary = dyn_cast<BinaryOperator>(Any)) {
    if (Binary->isAssignmentOp())
      return change(Binary).Place;
    if (Binary->isCommaOp()) {
      discard(Binary->getLHS());
      return address(Binary->getRHS(), IsWritten);
    }
    if (Binary->isPtrMemOp()) {
      const Expr *Whole = Binary->getLHS();
      const Operand Object =
          Whole->getType()->isPointerType() ? value(Whole) : address(Whole);
      discard(Binary->getRHS());
      return Out.forget(Object, Type);
    }
  }
  if (const auto *Call = dyn_cast<CallExpr>(Any))
    return call(Call, {}, IsWritten);
  if (const auto *Cast = dyn_cast<CastExpr>(Any))
    return castAddress(Cast, IsWritten);
  if (const auto *Made = dyn_cast<MaterializeTemporaryExpr>(Any))
    return materialize(Made);
  if (const auto *Choice = dyn_cast<AbstractConditionalOperator>(Any)) {
    const Operand Result = Out.newRegister(Types.pointerTo(Type));
    choose(Choice, [&](const Expr *Side) {
      Out.move(Result, address(Side, IsWritten));
    });
    return Result;
  }
  if (const auto *Text = dyn_cast<StringLiteral>(Any))
    return Out.addressOf(Shared.literal(Text));
  if (const auto *Name = dyn_cast<PredefinedExpr>(Any);
      Name && Name->getFunctionName())
    return address(Name->getFunctionName());
  if (const auto *Literal = dyn_cast<CompoundLiteralExpr>(Any))
    return temporary(Literal->getType(), Literal->getInitializer());
  return unmodelled(Any, Types.pointerTo(Type));
}

} // namespace vintv::frontend
