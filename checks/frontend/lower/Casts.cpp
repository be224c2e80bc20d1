// Conversions that give a number or a pointer, written or implied.
#include "frontend/library/Models.h"
#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

Operand Lowering::toDerived(Operand Pointer, const CastExpr *Cast) {
  const QualType Wanted = Cast->getType();
  SmallVector<QualType, 4> Path{
      Wanted->isPointerType() ? Wanted->getPointeeType() : Wanted};
  for (const CXXBaseSpecifier *Base : llvm::drop_end(Cast->path()))
    Path.push_back(Base->getType());
  for (const QualType Derived : llvm::reverse(Path)) {
    const TypeId Type = Types.of(Derived);
    Pointer =
        Types.hasLayout(Derived->getAsRecordDecl())
            ? Out.compute(Op::Enclosing, Type, Types.pointerTo(Type), {Pointer})
            : Out.forget(Pointer, Type);
  }
  return Pointer;
}

Operand Lowering::castClassPointer(const CastExpr *Cast) {
  const Expr *From = Cast->getSubExpr();
  const TypeId Type = typeOf(Cast);
  const Operand Pointer = value(From);
  if (Cast->getCastKind() == CK_Dynamic)
    return Out.select(Out.unknown(ir::BoolType, "the result of 'dynamic_cast'"),
                      Type, Out.forget(Pointer, Types[Type].Element),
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

Operand Lowering::alongBases(Operand Pointer, const CastExpr *Cast) {
  QualType Derived = Cast->getSubExpr()->getType();
  if (Derived->isPointerType())
    Derived = Derived->getPointeeType();
  for (const CXXBaseSpecifier *Base : Cast->path())
    Pointer = toBase(Pointer, std::exchange(Derived, Base->getType()),
                     Base->getType());
  return Pointer;
}

Operand Lowering::reinterpret(const CastExpr *Cast) {
  if (const std::optional<Operand> Block = library::allocation(*this, Cast))
    return *Block;
  const Expr *From = Cast->getSubExpr();
  const Operand Given = value(From);
  const TypeId Type = typeOf(Cast);
  if (typeOf(From) == ir::CodeType &&
      (Type != ir::CodeType ||
       signatureOf(From->getType()->getPointeeType(), Context) !=
           signatureOf(Cast->getType()->getPointeeType(), Context))) {
    Out.unseen({Given}, "a function that is cast to another type");
    return Out.unknown(Type, "a function that is cast to another type");
  }
  if (typeOf(From) == Type || Types[typeOf(From)].isPointer())
    return Out.convert(Given, typeOf(From), Type);
  return Out.unknown(Type, "a value that is cast to another type");
}

Operand Lowering::cast(const CastExpr *Cast) {
  const Expr *From = Cast->getSubExpr();
  const TypeId Type = typeOf(Cast);
  if (isa<ExplicitCastExpr>(Cast))
    measure(Cast->getType());
  switch (Cast->getCastKind()) {
  case CK_NoOp:
    // A row of fixed length may be taken for one of variable length.
    return Cast->getType()->isPointerType()
               ? Out.convert(value(From), typeOf(From), Type)
               : value(From);
  case CK_LValueToRValue:
  case CK_FunctionToPointerDecay:
  case CK_BuiltinFnToFnPtr:
  case CK_UserDefinedConversion:
  case CK_ConstructorConversion:
    return value(From);
  case CK_ToVoid:
    discard(From);
    return number(0);
  case CK_ArrayToPointerDecay:
    return decay(From, !From->getType().isConstQualified());
  case CK_NullToPointer:
    discard(From);
    return Out.zeroOf(Type);
  case CK_DerivedToBase:
  case CK_UncheckedDerivedToBase:
  case CK_BaseToDerived:
  case CK_Dynamic:
    return From->getType()->isPointerType() ? castClassPointer(Cast)
                                            : value(From);
  case CK_BitCast:
    return reinterpret(Cast);
  case CK_FloatingToIntegral:
    if (const std::optional<Operand> Whole = wholePart(From))
      return Out.convert(*Whole, ir::LongType, Type);
    [[fallthrough]];
  case CK_IntegralCast:
  case CK_IntegralToBoolean:
  case CK_IntegralToFloating:
  case CK_FloatingToBoolean:
  case CK_FloatingCast:
  case CK_PointerToBoolean:
  case CK_PointerToIntegral:
    return Out.convert(value(From), typeOf(From), Type);
  default:
    return unmodelled(Cast, Type);
  }
}

} // namespace vintv::frontend
