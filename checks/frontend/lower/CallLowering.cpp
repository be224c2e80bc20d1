#include "frontend/lower/CallLowering.h"

#include "frontend/library/Models.h"
#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

Operand CallLowering::codeOf(const FunctionDecl *Function) {
  if (isLibraryFunction(Function)) {
    library::markIndirectStreamUse(In, Function);
    return Out.unknown(ir::CodeType, "a function of the library");
  }
  const ir::FunctionId Target = Unit.function(Function);
  if (!takesObject(Function) || isLambdaCallOperator(Function))
    Unit.Targets.noteAddress(Target, signatureOf(Function->getType(), Context),
                             In.Env.holder());
  return Out.compute(Op::CodeAddress, ir::CodeType, ir::CodeType, {}, Target);
}

Operand CallLowering::objectOf(const CallParts &Call, bool IsWritten) {
  if (!Call.Object->getType()->isPointerType())
    return In.address(Call.Object, IsWritten);
  const Operand Pointer = In.value(Call.Object);
  if (isa<CXXThisExpr>(Call.Object->IgnoreParenImpCasts()))
    return Pointer;
  return In.Accesses.access(
      {Call.Whole, Call.Object, nullptr, ir::AccessKind::Arrow, IsWritten},
      Types.of(Call.objectType()), Pointer, number(0));
}

Operand CallLowering::argument(const Expr *Passed, QualType Parameter) {
  if (Parameter->isReferenceType())
    return In.address(Passed, !Parameter->getPointeeType().isConstQualified());
  if (Types.isAggregate(Parameter))
    return In.Initializers.temporary(Parameter, Passed);
  const Operand Number = In.Values.editable(Passed);
  // With no prototype, the argument was not converted.
  return Types[typeOf(Passed)].isInteger()
             ? Out.convert(Number, typeOf(Passed), Types.of(Parameter))
             : Number;
}

static bool isReadOnly(QualType Parameter) {
  const QualType Pointee = Parameter->getPointeeType();
  return Pointee.isNull() ? Parameter->isScalarType()
                          : Pointee.isConstQualified();
}

/// Stands for the object of a call, which the source does not pass.
static ir::Argument objectArgument(const CallParts &Call) {
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Call.Callee);
  return {.IsReadOnly = Method && Method->isConst()};
}

void CallLowering::addArguments(const CallParts &Call, QualType Signature,
                                SmallVectorImpl<Operand> &Args,
                                ir::CallSite &Site) {
  const auto Held = In.Env.assigningTo(nullptr);
  Site.Where = Unit.Source.span(Call.Whole->getSourceRange());
  const auto *Prototype = Signature->getAs<FunctionProtoType>();
  if (Types.isAggregate(Signature->castAs<FunctionType>()->getReturnType())) {
    Args.push_back(Call.Place);
    Site.Arguments.emplace_back();
  }
  const unsigned Skipped =
      Call.Callee && Call.Callee->hasCXXExplicitFunctionObjectParameter();
  const size_t Declared = Call.Callee ? Call.Callee->getNumParams()
                          : Prototype ? Prototype->getNumParams()
                                      : Call.Args.size();
  for (const auto [Index, Passed] : llvm::enumerate(Call.Args)) {
    const unsigned Position = Index + Skipped;
    if (Position >= Declared) {
      // The callee finds it with `va_arg`, as an unknown value.
      if (holdsPointers(Passed->getType()) &&
          !isa<StringLiteral>(Passed->IgnoreParenImpCasts()))
        Out.escape(In.address(Passed));
      else
        In.discard(Passed);
      continue;
    }
    QualType Parameter = Passed->getType();
    if (Call.Callee && Position < Call.Callee->getNumParams()) {
      In.Env.setHolder(Call.Callee->getParamDecl(Position));
      Parameter = Call.Callee->getParamDecl(Position)->getType();
    } else if (Prototype && Position < Prototype->getNumParams()) {
      Parameter = Prototype->getParamType(Position);
    }
    Args.push_back(argument(Passed, Parameter));
    Site.Arguments.push_back(
        isa<CXXDefaultArgExpr>(Passed)
            ? ir::Argument{Site.Where, Unit.Source.text(stripped(Passed))}
            : ir::Argument{Unit.Source.span(Passed->getSourceRange()),
                           Unit.Source.text(Passed)});
    Site.Arguments.back().IsReadOnly = isReadOnly(Parameter);
  }
  for (size_t At = Call.Args.size() + Skipped; At < Declared; ++At) {
    Args.push_back(Out.unknown(ir::IntType, "a missing argument"));
    Site.Arguments.emplace_back();
  }
  Cursor.moveTo(Call.Whole->getBeginLoc());
}

Operand CallLowering::emitCall(Op Code, QualType Result, ArrayRef<Operand> Args,
                               uint32_t Target, ir::CallSite Site) {
  Operand Given = number(0);
  if (Result->isVoidType() || Types.isAggregate(Result))
    Out.perform(Code, ir::OpaqueType, Args, Target);
  else
    Given = Out.compute(Code, Types.of(Result), Types.of(Result), Args, Target);
  Out.last().Site = Unit.Code.Calls.size();
  Unit.Code.Calls.push_back(std::move(Site));
  return Given;
}

void CallLowering::unwindIfThrown(QualType Signature) {
  if (mayThrow(Signature, Context) && In.Scopes.hasCodeToUnwind())
    Out.when(Out.threw(), [&] { In.Scopes.unwind(); });
}

Operand CallLowering::callDirectly(const FunctionDecl *Callee,
                                   ArrayRef<Operand> Args, ir::CallSite Site) {
  const Operand Result = emitCall(Op::Call, Callee->getReturnType(), Args,
                                  Unit.function(Callee), std::move(Site));
  unwindIfThrown(Callee->getType());
  if (Callee->isNoReturn())
    Out.halt(ir::HaltKind::Throw);
  return Result;
}

Operand CallLowering::callIndirectly(const CallParts &Call, Operand Code,
                                     Operand Object, QualType Signature,
                                     const Decl *Through) {
  SmallVector<Operand> Args{Code, Object};
  ir::CallSite Site;
  if (Call.Object)
    Site.Arguments.push_back(objectArgument(Call));
  if (const auto *Written = dyn_cast<CallExpr>(Call.Whole))
    Site.Callee =
        Unit.Source.text(isa<CXXOperatorCallExpr>(Written)
                             ? Written->getArg(0)
                             : Written->getCallee()->IgnoreParenImpCasts());
  addArguments(Call, Signature, Args, Site);
  return callCode(Args, Signature, Through, std::move(Site));
}

Operand CallLowering::callCode(ArrayRef<Operand> Args, QualType Signature,
                               const Decl *Through, ir::CallSite Site) {
  Unit.Targets.noteCall(Unit.Code.Calls.size(), signatureOf(Signature, Context),
                        Through);
  const Operand Result = emitCall(
      Op::CallIndirect, Signature->castAs<FunctionType>()->getReturnType(),
      Args, ir::None, std::move(Site));
  unwindIfThrown(Signature);
  return Result;
}

Operand CallLowering::callUser(const CallParts &Call,
                               std::optional<Operand> Object) {
  CallParts Defined = Call;
  if (const FunctionDecl *Definition = Call.Callee->getDefinition())
    Defined.Callee = Definition;
  SmallVector<Operand> Args;
  ir::CallSite Site;
  if (Object) {
    Args.push_back(*Object);
    Site.Arguments.push_back(objectArgument(Call));
  }
  // The call of an accessor is reported as an access, under its object's name.
  if (Call.Object && Call.Args.size() == 1) {
    const auto *Member = dyn_cast<CXXMemberCallExpr>(Call.Whole);
    Site.Callee = Unit.Source.text(Member ? Member->getCallee() : Call.Object);
  }
  addArguments(Defined, Defined.Callee->getType(), Args, Site);
  return callDirectly(Defined.Callee, Args, std::move(Site));
}

/// The call operator of the lambda that a function pointer is made from.
static const FunctionDecl *operatorBehind(const CXXMethodDecl *Conversion) {
  CXXMethodDecl *Operator = Conversion->getParent()->getLambdaCallOperator();
  FunctionTemplateDecl *Generic = Operator->getDescribedFunctionTemplate();
  void *Position = nullptr;
  return Generic ? Generic->findSpecialization(
                       Conversion->getTemplateSpecializationArgs()->asArray(),
                       Position)
                 : Operator;
}

Operand CallLowering::callMethod(const CallParts &Call) {
  const auto *Method = cast<CXXMethodDecl>(Call.Callee);
  const QualType Class = typeOfRecord(Method->getParent());
  if (Method->isExplicitObjectMemberFunction())
    return callUser(Call,
                    argument(Call.Object, Method->getParamDecl(0)->getType()));
  if (isa<CXXConversionDecl>(Method) && Method->getParent()->isLambda()) {
    In.discard(Call.Object);
    const FunctionDecl *Operator = operatorBehind(Method);
    return Operator ? codeOf(Operator)
                    : Out.unknown(ir::CodeType,
                                  "a generic lambda as a function pointer");
  }
  if ((Method->isCopyAssignmentOperator() ||
       Method->isMoveAssignmentOperator()) &&
      !Method->isUserProvided() &&
      (Method->isTrivial() || Unit.Traits.isPlainCopy(Class))) {
    const Operand From = In.address(Call.Args[0], false);
    const Operand To = objectOf(Call);
    library::transfer(In, Class, To, From, Method->isMoveAssignmentOperator());
    return To;
  }
  const Operand Object = objectOf(Call, !Method->isConst());
  const auto *Named = dyn_cast<MemberExpr>(
      cast<CallExpr>(Call.Whole)->getCallee()->IgnoreParens());
  if (isa<CXXDestructorDecl>(Method)) {
    Out.unseen({Object}, "a destructor that is called by name");
    return number(0);
  }
  if (!Method->isVirtual() || (Named && Named->hasQualifier()) ||
      Method->getDevirtualizedMethod(Call.Object, /*IsAppleKext=*/false) ==
          Method)
    return callUser(Call, Object);
  const CXXMethodDecl *Slot = slotOf(Method);
  if (!TypeTable::hasLayout(Method->getParent()) ||
      Types.of(Method->getReturnType()) != Types.of(Slot->getReturnType()))
    return callIndirectly(Call, Out.unknown(ir::CodeType, "a virtual call"),
                          Object, Method->getType(), Slot);
  const QualType Declaring = typeOfRecord(Slot->getParent());
  const Operand Held =
      Out.field(Types.of(Declaring), In.Casts.toBase(Object, Class, Declaring),
                TypeTable::positionOfSlot(Slot));
  const Operand Code = Out.loadField(Types.callable(), Held, ir::CallableCode);
  return callIndirectly(
      Call, Code, Out.loadField(Types.callable(), Held, ir::CallableObject),
      Method->getType(), Slot);
}

Operand CallLowering::lower(const CallExpr *Call, Operand Place, bool IsWritten,
                            bool IsDiscarded) {
  CallParts Parts{.Whole = Call,
                  .Callee = Call->getDirectCallee(),
                  .Args = SmallVector<const Expr *, 4>(Call->arguments()),
                  .Place = Place,
                  .IsWritten = IsWritten,
                  .IsDiscarded = IsDiscarded};
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Parts.Callee);
  if (const auto *Member = dyn_cast<CXXMemberCallExpr>(Call);
      Member && Method) {
    Parts.Object = Member->getImplicitObjectArgument();
  } else if (Method && (isa<CXXOperatorCallExpr>(Call) ||
                        Method->isExplicitObjectMemberFunction())) {
    Parts.Object = Parts.Args.front();
    Parts.Args.erase(Parts.Args.begin());
  } else if (const auto *Static =
                 dyn_cast<MemberExpr>(Call->getCallee()->IgnoreParenImpCasts());
             Static && Method) {
    In.discard(Static->getBase());
  }
  Cursor.moveTo(Call->getBeginLoc());

  if (Parts.Callee && isLibraryFunction(Parts.Callee) &&
      !(Method && !isInLibrary(Method->getParent())))
    return library::lowerCall(In, Parts);
  if (Method && Method->isInstance())
    return callMethod(Parts);
  if (Parts.Callee) {
    if (Parts.Object)
      In.discard(Parts.Object);
    return callUser(Parts, std::nullopt);
  }
  const QualType Pointer = Call->getCallee()->getType();
  if (Pointer->isFunctionPointerType()) {
    Operand Code = In.value(Call->getCallee());
    // With no prototype, nothing makes the arguments fit the code.
    if (!Pointer->getPointeeType()->isFunctionProtoType() &&
        Call->getNumArgs() > 0) {
      Out.unseen({Code}, "a call with no prototype");
      Code = Out.unknown(ir::CodeType, "a call with no prototype");
    }
    return callIndirectly(
        Parts, Code, Out.zeroOf(Types.pointerTo(ir::OpaqueType)),
        Pointer->getPointeeType(), holderOf(Call->getCallee()));
  }
  if (isa<CXXPseudoDestructorExpr>(Call->getCallee()->IgnoreParens()))
    return number(0);
  // A call through a pointer to a member.
  SmallVector<Operand> Args;
  if (const auto *Bound =
          dyn_cast<BinaryOperator>(Call->getCallee()->IgnoreParens()))
    Args = {argument(Bound->getLHS(), Bound->getOpcode() == BO_PtrMemD
                                          ? Context.getLValueReferenceType(
                                                Bound->getLHS()->getType())
                                          : Bound->getLHS()->getType()),
            In.value(Bound->getRHS())};
  else
    Out.markUnmodelled("a call of an unusual kind");
  for (const Expr *Passed : Parts.Args)
    Args.push_back(Passed->isGLValue() ? In.address(Passed)
                                       : argument(Passed, Passed->getType()));
  if (Call->isPRValue() && Types.isAggregate(Call->getType()))
    Args.push_back(Place);
  Out.unseen(Args, "a call through a pointer to a member");
  return Out.unknown(Call->isGLValue() ? Types.pointerTo(typeOf(Call))
                                       : typeOf(Call),
                     "a call through a pointer to a member");
}

} // namespace vintv::frontend
