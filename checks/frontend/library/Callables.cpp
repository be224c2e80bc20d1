// `std::function`, which is code and the object that it is called on, and
// `std::invoke`.
#include "frontend/library/Callback.h"
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

/// Whether calling the code as the signature says needs no conversion.
static bool fits(Lowering &In, QualType Code, QualType Signature) {
  const auto *Has = Code->getAs<FunctionProtoType>();
  const auto *Wants = Signature->getAs<FunctionProtoType>();
  if (!Has || !Wants || Has->getNumParams() != Wants->getNumParams())
    return false;
  const auto Widens = [&](QualType From, QualType To) {
    const TypeId Narrow = In.Types.of(From);
    const TypeId Wide = In.Types.of(To);
    // The callee cannot tell the caller's copy from any other object.
    return Narrow == Wide ||
           (To->isReferenceType() && In.Types.isAggregate(From) &&
            Narrow == In.Types.of(To->getPointeeType())) ||
           (In.Types[Narrow].isInteger() && In.Types[Wide].isInteger() &&
            In.Types[Wide].min() <= In.Types[Narrow].min() &&
            In.Types[Narrow].max() <= In.Types[Wide].max());
  };
  return ((Has->getReturnType()->isReferenceType() ==
               Wants->getReturnType()->isReferenceType() &&
           Widens(Has->getReturnType(), Wants->getReturnType())) ||
          (Wants->getReturnType()->isVoidType() &&
           !In.Types.isAggregate(Has->getReturnType()))) &&
         llvm::all_of(
             llvm::zip(Wants->param_types(), Has->param_types()),
             [&](const auto &Both) { return std::apply(Widens, Both); });
}

static Result assignCode(Lowering &In, const CallParts &Call,
                         QualType Signature) {
  Builder &Out = In.Out;
  const TypeId Type = In.Types.of(classOf(Call));
  const Expr *Given = Call.Args.empty() ? nullptr : Call.Args[0];
  const QualType Source = Given ? Given->getType() : In.Context.NullPtrTy;
  const CXXRecordDecl *Closure = Source->getAsCXXRecordDecl();
  const auto Held =
      In.Env.assigningTo(Call.Object ? holderOf(Call.Object) : In.Env.holder());
  const auto Target = [&] {
    return isConstruction(Call) ? Call.Place : In.Calls.objectOf(Call);
  };
  if (Given && In.typeOf(Given) == Type) {
    const Operand From = In.address(Given, false);
    const Operand To = Target();
    Out.copy(Type, To, From);
    return To;
  }
  Operand Code = Out.zeroOf(ir::CodeType);
  Operand Object = Out.zeroOf(In.Types.pointerTo(ir::OpaqueType));
  // Copies of the function share the closure, so it must never change.
  const auto *Operator =
      Closure ? dyn_cast_or_null<CXXMethodDecl>(soleCodeIn(
                    In, Given,
                    Signature->castAs<FunctionProtoType>()->getParamTypes()))
              : nullptr;
  if (Operator && (Operator->isConst() || Closure->isEmpty()) &&
      !Closure->hasMutableFields() && In.Unit.Traits.isPlainCopy(Source) &&
      !In.Unit.Traits.runsDestructor(Source) &&
      fits(In, Operator->getType(), Signature)) {
    if (const auto *Named = dyn_cast_or_null<NamedDecl>(In.Env.holder());
        Named && Call.Object)
      In.Unit.Lambdas.noteHolder(Given, Named, Call.Object->getExprLoc());
    const Operand From = In.address(Given, false);
    Object = Out.allocate(In.Types.of(Source));
    transfer(In, Source, Object, From, Given->isXValue());
    Code = In.Calls.codeOf(Operator);
    In.Unit.Targets.noteAddress(In.Unit.function(Operator),
                                signatureOf(Signature, In.Context),
                                In.Env.holder());
  } else if (Source->isFunctionType() || Source->isFunctionPointerType()) {
    if (!fits(In, Source->isFunctionType() ? Source : Source->getPointeeType(),
              Signature))
      return std::nullopt;
    Code = In.value(Given);
  } else if (!Source->isNullPtrType()) {
    return std::nullopt;
  }
  const Operand To = Target();
  Out.storeField(Type, To, ir::CallableCode, Code);
  Out.storeField(Type, To, ir::CallableObject, Object);
  return To;
}

Result invocationCall(Lowering &In, const CallParts &Call) {
  if (!isFreeStandard(Call) || Call.name() != "invoke" || Call.Args.empty())
    return std::nullopt;
  const ArrayRef<const Expr *> Args = ArrayRef(Call.Args).drop_front();
  SmallVector<QualType, 4> Types;
  for (const Expr *Each : Args) {
    // A callback is given copies, and moves from nothing.
    if (Each->isXValue() && In.Types.isAggregate(Each->getType()) &&
        !isa<MaterializeTemporaryExpr>(Each))
      return std::nullopt;
    Types.push_back(Each->getType());
  }
  std::optional<Callback> Code = Callback::find(In, Call.Args[0], Types);
  if (!Code || !Code->passesAsWritten(In, Types))
    return std::nullopt;
  Code->bind(In, Call.Args[0]);
  SmallVector<Object, 4> Given;
  for (const Expr *Each : Args)
    Given.push_back({In.address(Each), Each->getType()});
  const Object Made = Code->invoke(In, Call.Whole, Given);
  if (Call.Whole->isGLValue() || Made.Type->isVoidType())
    return Made.Place;
  if (!In.Types.isAggregate(Made.Type))
    return In.Out.load(In.typeOf(Call.Whole), Made.Place);
  In.Out.copy(In.typeOf(Call.Whole), Call.Place, Made.Place);
  return Call.Place;
}

Result callableCall(Lowering &In, const CallParts &Call) {
  if (familyOf(Call) != Family::Function)
    return std::nullopt;
  const QualType Signature = typeArgumentsOf(classOf(Call)).front();
  if (isConstruction(Call) || Call.op() == OO_Equal) {
    const Result Assigned = assignCode(In, Call, Signature);
    const bool Copies = !Call.Args.empty() &&
                        familyOf(Call.Args[0]->getType()) == Family::Function;
    if (Assigned && (Copies || !isConstruction(Call)) &&
        In.Unit.Traits.functionsOwnUserCode(In.Context))
      In.Out.unseen({}, "copying or destroying what a 'std::function' holds");
    return Assigned;
  }
  if (Call.op() != OO_Call && !isa<CXXConversionDecl>(Call.Callee))
    return std::nullopt;
  const TypeId Type = In.Types.of(classOf(Call));
  const Operand Held = In.Calls.objectOf(Call, false);
  const Operand Code = In.Out.loadField(Type, Held, ir::CallableCode);
  if (Call.op() != OO_Call)
    return In.Out.isTrue(Code, ir::CodeType);
  return In.Calls.callIndirectly(
      Call, Code, In.Out.loadField(Type, Held, ir::CallableObject), Signature,
      holderOf(Call.Object));
}

} // namespace vintv::frontend::library
