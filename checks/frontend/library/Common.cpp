// What the models share.
#include "frontend/library/Callback.h"
#include "frontend/library/KnownLibrary.h"
#include "frontend/library/LibraryEffects.h"
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

/// Since C++20, `a < b` on strings and tuples is `(a <=> b) < 0`. Gives the
/// call the operands that the user wrote.
static void undoRewriting(CallParts &Call) {
  if (Call.Object || Call.Args.size() != 2 ||
      !llvm::is_contained({OO_Less, OO_LessEqual, OO_Greater, OO_GreaterEqual},
                          Call.op()))
    return;
  const auto *Order = dyn_cast<CXXOperatorCallExpr>(
      Call.Args[0]->IgnoreUnlessSpelledInSource());
  if (!Order || Order->getOperator() != OO_Spaceship ||
      !isLibraryFunction(Order->getDirectCallee()))
    return;
  const QualType Type = Order->getArg(0)->getType();
  const bool IsOfNumbers =
      familyOf(Type) == Family::Tuple &&
      llvm::all_of(typeArgumentsOf(Type),
                   [](QualType Part) { return Part->isIntegerType(); });
  if ((IsOfNumbers || familyOf(Type) == Family::String ||
       familyOf(Type) == Family::StringView) &&
      Order->getDirectCallee()->getASTContext().hasSameUnqualifiedType(
          Type, Order->getArg(1)->getType()))
    Call.Args = {Order->getArg(0), Order->getArg(1)};
}

static Operand applyModel(Lowering &In, const CallParts &Call) {
  // It calls nothing by name.
  if (const Result Given = invocationCall(In, Call))
    return *Given;
  if (const HookUse Hooks = escapeHooks(In, Call);
      Hooks != HookUse::None || mayUseOwnOperator(In, Call))
    return unmodelledCall(In, Call, Hooks);
  for (const auto Model :
       {sequenceQuery, sequenceChange, viewCall,      textCall,
        iteratorCall,  ownerCall,      tupleCall,     callableCall,
        utilityCall,   streamCall,     optionalCall,  numberCall,
        characterCall, cLibraryCall,   bytesCall,     untypedAllocation,
        stdioCall,     cStringCall,    algorithmCall, visitCall,
        orderingCall})
    if (const Result Given = Model(In, Call))
      return *Given;
  return unmodelledCall(In, Call);
}

Operand lowerCall(Lowering &In, CallParts Call) {
  undoRewriting(Call);
  Call.InRanges = nameInRanges(Call.Whole);
  if (Call.isInRanges())
    Call.Object = nullptr;
  const QualType Class = classOf(Call);
  // The models know the library's defaults, and have no use for an allocator.
  while (!Call.Args.empty() &&
         (isa<CXXDefaultArgExpr>(Call.Args.back()) ||
          (!Class.isNull() &&
           classNameOf(Call.Args.back()->getType()) == "allocator" &&
           isa<MaterializeTemporaryExpr>(Call.Args.back()))))
    Call.Args.pop_back();
  Call.Effects = effectsOf(Call.Callee, Call.InRanges);
  // What it is given, it may throw.
  if (!Call.Effects && llvm::any_of(Call.Args, [&](const Expr *Each) {
        return In.Unit.Traits.runsDestructor(Each->getType());
      }))
    In.Out.keep(ir::Keeper::Exceptions);
  const Operand Given = applyModel(In, Call);
  markStreamUse(In, Call);
  return Given;
}

QualType classOf(const CallParts &Call) {
  if (const auto *Made = dyn_cast<CXXConstructorDecl>(Call.Callee))
    return typeOfRecord(Made->getParent());
  return Call.Object ? Call.objectType() : QualType();
}

Family familyOf(const CallParts &Call) {
  const QualType Class = classOf(Call);
  return Class.isNull() ? Family::None : familyOf(Class);
}

bool isFreeStandard(const CallParts &Call) {
  return Call.isInRanges() ||
         (!isa<CXXMethodDecl>(Call.Callee) && isStandard(Call.Callee));
}

StringRef plainName(const FunctionDecl *Callee) {
  StringRef Name = identifierOf(Callee);
  Name.consume_front("__builtin_");
  // Another library's function of the same name may do anything.
  const bool IsKnown =
      Callee->isExternC() || Callee->getBuiltinID() != 0 || isStandard(Callee);
  return isa<CXXMethodDecl>(Callee) || !IsKnown ? StringRef() : Name;
}

const FunctionDecl *libraryFunctionIn(const Expr *Argument) {
  const auto *Function =
      dyn_cast_or_null<FunctionDecl>(holderOf(Argument->IgnoreParenCasts()));
  return Function && isLibraryFunction(Function) ? Function : nullptr;
}

bool isPosition(QualType Type) {
  return Type->isObjectPointerType() || Type->isConstantArrayType() ||
         familyOf(Type) == Family::Iterator;
}

const Expr *beforeVoid(const Expr *Pointer) {
  while (const auto *Cast = dyn_cast<CastExpr>(Pointer->IgnoreParens())) {
    if (!Cast->getType()->isVoidPointerType() ||
        !Cast->getSubExpr()->getType()->isPointerType() ||
        Cast->getCastKind() == CK_LValueToRValue)
      break;
    Pointer = Cast->getSubExpr();
  }
  return Pointer;
}

Operand position(Lowering &In, const Expr *Passed) {
  return Passed->getType()->isArrayType()
             ? In.Out.elements(In.typeOf(Passed), In.address(Passed))
             : In.value(Passed);
}

void runElementCode(Lowering &In, QualType Element,
                    ArrayRef<Operand> Involved) {
  if (!In.Unit.Traits.isPlainCopy(Element) ||
      In.Unit.Traits.runsDestructor(Element))
    escapeMembers(In, Element);
  if (familyOf(Element) == Family::SmartPointer &&
      !In.Unit.Traits.runsDestructor(Element))
    return;
  if (In.Unit.Traits.runsDestructor(Element) ||
      (!In.Unit.Traits.isPlainCopy(Element) &&
       !In.Unit.Purity.hasPureOperations(Element)))
    In.Out.unseen(Involved,
                  "copying or destroying a '" + In.Types.spell(Element) + "'");
}

void transfer(Lowering &In, QualType Type, Operand To, Operand From,
              bool IsMove) {
  const TypeId Id = In.Types.of(Type);
  const auto *Class = Type->getAsCXXRecordDecl();
  const bool IsTrivial = !Class || Type.isTriviallyCopyableType(In.Context);
  if (familyOf(Type) == Family::SmartPointer) {
    const Operand Owned = In.Out.load(Id, From);
    if (IsMove || !isShared(Type))
      In.Out.store(Id, From, In.Out.zeroOf(Id));
    return In.Out.store(Id, To, Owned);
  }
  if (IsTrivial || In.Unit.Traits.isPlainCopy(Type)) {
    In.Out.copy(Id, To, From);
    if (IsMove && !IsTrivial &&
        (In.Types[Id].Kind != ir::TypeKind::Opaque || In.Types[Id].IsTable))
      In.Out.perform(Op::Drain, Id, {From});
    return;
  }
  const std::string Cause = "a copy of a '" + In.Types.spell(Type) + "'";
  runElementCode(In, Type, {To, From});
  // Whatever its elements do when they are copied, a container keeps its size.
  const std::optional<Operand> Size = In.Types[Id].isGrowable()
                                          ? std::optional(In.Out.size(Id, From))
                                          : std::nullopt;
  if (IsMove)
    In.Out.clobber(Id, From, Cause);
  In.Out.clobber(Id, To, Cause);
  if (Size)
    In.Out.resize(Id, To, *Size, ir::Filling::Unknown);
}

void setView(Lowering &In, TypeId View, Operand Place, ElementRange Seen) {
  In.Out.storeField(View, Place, ir::ViewData, Seen.First);
  In.Out.storeField(
      View, Place, ir::ViewCount,
      In.Out.convert(Seen.Count, In.Out.typeOf(Seen.Count), ir::SizeType));
}

bool isRange(Lowering &In, ArrayRef<const Expr *> Args, QualType Element) {
  if (Args.empty() || Args.size() > 2)
    return false;
  const QualType First = Args[0]->getType();
  if (!(isPosition(First) || isContiguous(familyOf(First))) ||
      In.Types.of(elementOf(First)) != In.Types.of(Element))
    return false;
  if (Args.size() == 1)
    return isContiguous(familyOf(First)) || Element->isAnyCharacterType();
  return isPosition(First) && (Args[1]->getType()->isIntegerType() ||
                               isPosition(Args[1]->getType()));
}

ElementRange rangeOf(Lowering &In, ArrayRef<const Expr *> Args,
                     QualType Element) {
  assert(isRange(In, Args, Element));
  const TypeId Type = In.Types.of(Element);
  if (isContiguous(familyOf(Args[0]->getType())))
    return In.Out.contents(In.typeOf(Args[0]), In.address(Args[0], false));
  const Operand First = position(In, Args[0]);
  if (Args.size() == 2)
    return {First, Args[1]->getType()->isIntegerType()
                       ? In.Values.index(Args[1])
                       : In.Out.distance(Type, position(In, Args[1]), First)};
  if (const auto *Text =
          dyn_cast<StringLiteral>(Args[0]->IgnoreParenImpCasts());
      Text && Text->getCharByteWidth() == 1)
    return {First, number(std::min<size_t>(Text->getString().find('\0'),
                                           Text->getLength()))};
  return {First, In.Out.query(ir::AlgorithmKind::StringLength, Type,
                              ir::SizeType, {First})};
}

Operand smallerOf(Lowering &In, TypeId Type, Operand One, Operand Other) {
  return In.Out.select(In.Out.compare(Op::Less, Type, Other, One), Type, Other,
                       One);
}

Operand elementResult(Lowering &In, const CallParts &Call, TypeId Element,
                      Operand Pointer) {
  return Call.Whole->isGLValue() ||
                 familyOf(Call.Whole->getType()) == Family::BitReference
             ? Pointer
             : In.Out.load(Element, Pointer);
}

} // namespace vintv::frontend::library
