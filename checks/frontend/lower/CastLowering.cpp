#include "frontend/lower/CastLowering.h"

#include "frontend/library/Exact.h"
#include "frontend/lower/Fractions.h"
#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

Operand CastLowering::toDerived(Operand Pointer, const CastExpr *Cast) {
  const QualType Wanted = Cast->getType();
  SmallVector<QualType, 4> Path{
      Wanted->isPointerType() ? Wanted->getPointeeType() : Wanted};
  for (const CXXBaseSpecifier *Base : llvm::drop_end(Cast->path()))
    Path.push_back(Base->getType());
  for (const QualType Derived : llvm::reverse(Path)) {
    const TypeId Type = Types.of(Derived);
    Pointer =
        TypeTable::hasLayout(Derived->getAsRecordDecl())
            ? Out.compute(Op::Enclosing, Type, Types.pointerTo(Type), {Pointer})
            : Out.reinterpret(Pointer, Type);
  }
  return Pointer;
}

Operand CastLowering::castClassPointer(const CastExpr *Cast) {
  const Expr *From = Cast->getSubExpr();
  const TypeId Type = typeOf(Cast);
  const Operand Pointer = In.value(From);
  if (Cast->getCastKind() == CK_Dynamic)
    return Out.select(Out.unknown(ir::BoolType, "the result of 'dynamic_cast'"),
                      Type, Out.reinterpret(Pointer, Types[Type].Element),
                      Out.zeroOf(Type));
  const auto Convert = [&] {
    return Cast->getCastKind() == CK_BaseToDerived ? toDerived(Pointer, Cast)
                                                   : alongBases(Pointer, Cast);
  };
  if (Cast->getCastKind() == CK_UncheckedDerivedToBase ||
      isa<CXXThisExpr, CXXNewExpr>(From->IgnoreParenImpCasts()))
    return Convert();
  const Operand Result = Out.newRegister(Type);
  Out.move(Result, Out.zeroOf(Type));
  Out.when(Out.isTrue(Pointer, typeOf(From)),
           [&] { Out.move(Result, Convert()); });
  return Result;
}

Operand CastLowering::alongBases(Operand Pointer, const CastExpr *Cast) {
  QualType Derived = Cast->getSubExpr()->getType();
  if (Derived->isPointerType())
    Derived = Derived->getPointeeType();
  for (const CXXBaseSpecifier *Base : Cast->path())
    Pointer = toBase(Pointer, std::exchange(Derived, Base->getType()),
                     Base->getType());
  return Pointer;
}

Operand CastLowering::retype(Operand Pointer, QualType From, QualType To) {
  const TypeId Wanted = Types.of(To);
  if (Wanted == Types.of(From) || Wanted == ir::OpaqueType)
    return Pointer;
  return Types.keepsSize(From) && Types.keepsSize(To)
             ? Out.cast(Pointer, Wanted)
             : Out.reinterpret(Pointer, Wanted);
}

/// Whether a call through either pointer to a function passes the same values,
/// as where a comparison is cast to take `const void *`.
static bool differOnlyInPointers(TypeTable &Types, QualType From, QualType To) {
  const auto Prototype = [](QualType Pointer) {
    return Pointer->isFunctionPointerType()
               ? Pointer->getPointeeType()->getAs<FunctionProtoType>()
               : nullptr;
  };
  const auto AreAlike = [&](QualType One, QualType Other) {
    return Types.of(One) == Types.of(Other) ||
           (One->isObjectPointerType() && Other->isObjectPointerType() &&
            (One->isVoidPointerType() || Other->isVoidPointerType()));
  };
  const FunctionProtoType *Has = Prototype(From);
  const FunctionProtoType *Wants = Prototype(To);
  return Has && Wants && !Has->isVariadic() && !Wants->isVariadic() &&
         AreAlike(Has->getReturnType(), Wants->getReturnType()) &&
         llvm::equal(Has->param_types(), Wants->param_types(), AreAlike);
}

Operand CastLowering::bitCast(const CastExpr *Cast) {
  if (const std::optional<Operand> Block = library::allocation(In, Cast))
    return *Block;
  const Expr *From = Cast->getSubExpr();
  const Operand Given = In.value(From);
  const TypeId Type = typeOf(Cast);
  if (typeOf(From) == ir::CodeType &&
      (Type != ir::CodeType ||
       signatureOf(From->getType()->getPointeeType(), Context) !=
           signatureOf(Cast->getType()->getPointeeType(), Context))) {
    constexpr const char *Cause = "a function that is cast to another type";
    const auto Lose = [&] {
      Out.unseen({Given}, Cause);
      return Out.unknown(Type, Cause);
    };
    if (!differOnlyInPointers(Types, From->getType(), Cast->getType()))
      return Lose();
    const Operand Either = Out.newRegister(Type);
    library::proofOrRun(
        Out, [&] { Out.move(Either, Lose()); },
        [&] { Out.move(Either, Given); });
    return Either;
  }
  if (From->getType()->isObjectPointerType() &&
      Cast->getType()->isObjectPointerType())
    return retype(Given, From->getType()->getPointeeType(),
                  Cast->getType()->getPointeeType());
  if (typeOf(From) == Type || Types[typeOf(From)].isPointer())
    return Out.convert(Given, typeOf(From), Type);
  return Out.unknown(Type, "a value that is cast to another type");
}

Operand CastLowering::lower(const CastExpr *Cast) {
  const Expr *From = Cast->getSubExpr();
  const TypeId Type = typeOf(Cast);
  if (isa<ExplicitCastExpr>(Cast))
    In.Declarations.evaluateLengths(Cast->getType());
  switch (Cast->getCastKind()) {
  case CK_NoOp:
    // A row of fixed length may be taken for one of variable length.
    return Cast->getType()->isPointerType()
               ? Out.convert(In.value(From), typeOf(From), Type)
               : In.value(From);
  case CK_LValueToRValue:
  case CK_FunctionToPointerDecay:
  case CK_BuiltinFnToFnPtr:
  case CK_UserDefinedConversion:
  case CK_ConstructorConversion:
    return In.value(From);
  case CK_ToVoid:
    In.discard(From);
    return number(0);
  case CK_ArrayToPointerDecay:
    return In.Addresses.decay(From, !From->getType().isConstQualified());
  case CK_NullToPointer:
    In.discard(From);
    return Out.zeroOf(Type);
  case CK_DerivedToBase:
  case CK_UncheckedDerivedToBase:
  case CK_BaseToDerived:
  case CK_Dynamic:
    return From->getType()->isPointerType() ? castClassPointer(Cast)
                                            : In.value(From);
  case CK_BitCast:
    return bitCast(Cast);
  case CK_FloatingToIntegral:
    if (const std::optional<Operand> Whole = exactTruncation(In, From))
      return Out.convert(*Whole, ir::LongType, Type);
    [[fallthrough]];
  case CK_IntegralCast:
  case CK_IntegralToBoolean:
  case CK_IntegralToFloating:
  case CK_FloatingToBoolean:
  case CK_FloatingCast:
  case CK_PointerToBoolean:
  case CK_PointerToIntegral:
    return Out.convert(In.value(From), typeOf(From), Type);
  default:
    return In.Values.unmodelled(Cast, Type);
  }
}

Operand CastLowering::toBase(Operand Pointer, QualType Derived, QualType Base) {
  const CXXRecordDecl *Class = Derived->getAsCXXRecordDecl();
  const CXXRecordDecl *Wanted = Base->getAsCXXRecordDecl();
  if (Context.hasSameUnqualifiedType(Derived, Base) || !Class || !Wanted ||
      (isModelled(familyOf(Derived)) && familyOf(Base) != Family::None &&
       familyOf(Derived) != Family::Stream))
    return Pointer;
  if (TypeTable::hasLayout(Class))
    for (const CXXBaseSpecifier &Each : Class->bases())
      if (const CXXRecordDecl *Next = Each.getType()->getAsCXXRecordDecl();
          Next->getCanonicalDecl() == Wanted->getCanonicalDecl() ||
          Next->isDerivedFrom(Wanted))
        return toBase(
            Out.field(Types.of(Derived), Pointer,
                      TypeTable::positionOfBase(Class, Each.getType())),
            Each.getType(), Base);
  return Out.reinterpret(Pointer, Types.of(Base));
}

} // namespace vintv::frontend
