// Giving new objects their first values.
#include "frontend/library/Models.h"
#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

/// The values of a longer table are left unknown.
constexpr uint64_t LongestTable = 4096;

Operand Lowering::temporary(QualType Type, const Expr *From) {
  const Operand Place = Out.allocate(Types.of(Type));
  initialize(Place, Type, From);
  ownTemporary(Place, Type);
  return Place;
}

/// Whether initializeByDefault() knows all that `T()` does.
static bool isMadeByDefault(Unit &Shared, QualType Type) {
  if (Shared.Behaviour.startsAsZero(Type))
    return true;
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  if (!Class || isInLibrary(Class) || !Class->hasDefinition())
    return false;
  if (llvm::any_of(Class->ctors(), [](const CXXConstructorDecl *Each) {
        return Each->getNumParams() == 0 && Each->hasBody();
      }))
    return true;
  return !Class->hasUserProvidedDefaultConstructor() &&
         Class->hasDefaultConstructor() && Shared.Types.hasLayout(Class) &&
         llvm::all_of(Class->bases(),
                      [&](const CXXBaseSpecifier &Base) {
                        return isMadeByDefault(Shared, Base.getType());
                      }) &&
         llvm::all_of(Class->fields(), [&](const FieldDecl *Field) {
           return Field->hasInClassInitializer()
                      ? Field->getInClassInitializer() != nullptr
                      : isMadeByDefault(Shared, Field->getType());
         });
}

bool Lowering::initializeByDefault(Operand Place, QualType Type) {
  if (Shared.Behaviour.startsAsZero(Type)) {
    Out.perform(Op::Zero, Types.of(Type), {Place});
    return true;
  }
  if (!isMadeByDefault(Shared, Type))
    return false;
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  if (!Class->hasUserProvidedDefaultConstructor())
    Out.perform(Op::Zero, Types.of(Type), {Place});
  const auto Written =
      llvm::find_if(Class->ctors(), [](const CXXConstructorDecl *Each) {
        return Each->getNumParams() == 0 && Each->hasBody();
      });
  emitCall(Op::Call, Context.VoidTy, {Place},
           Written != Class->ctor_end() ? Shared.function(*Written)
                                        : Shared.defaultConstructor(Class),
           {Shared.Source.span(Out.At), {{}}});
  return true;
}

void Lowering::storeText(Operand First, const StringLiteral *Text,
                         uint64_t Room) {
  const TypeId Character = Types.of(elementOf(Text->getType()));
  const uint64_t Length = std::min<uint64_t>(Text->getLength(), Room);
  if (Length > LongestTable)
    return Out.clobber(Types.arrayOf(Character), First, "a long text");
  for (uint64_t At = 0; At < Length; ++At)
    Out.store(Character, Out.offset(Character, First, number(At)),
              number(Types[Character].wrap(Text->getCodeUnit(At))));
}

void Lowering::initializeElements(Range All, QualType Element,
                                  ArrayRef<Expr *> Parts, const Expr *Filler) {
  const TypeId Type = Types.of(Element);
  const auto *Made = dyn_cast_or_null<CXXConstructExpr>(Filler);
  const bool IsZero =
      !Filler || isa<ImplicitValueInitExpr>(Filler) ||
      ((Made ? Made->getNumArgs() == 0 : isa<InitListExpr>(Filler)) &&
       Shared.Behaviour.startsAsZero(Element));
  const bool HasNoValue = Made && Made->getConstructor()->isTrivial() &&
                          !Made->requiresZeroInitialization();
  const bool IsFull =
      All.Count.isConstant() && All.Count.Constant <= Int(Parts.size());
  if (IsZero && !HasNoValue && !IsFull)
    Out.perform(Op::Zero, Types.arrayOf(Type), {All.First});
  if (Parts.size() > LongestTable && Types[Type].isInteger() &&
      llvm::all_of(Parts, [&](const Expr *Part) {
        return Part->isEvaluatable(Context);
      }))
    return Out.clobber(Types.arrayOf(Type), All.First, "a long table");
  for (const auto [At, Part] : llvm::enumerate(Parts))
    if (!isa<NoInitExpr>(Part)) {
      const llvm::SaveAndRestore Quiet(
          ListsAccesses,
          ListsAccesses && !isa<IntegerLiteral>(Part->IgnoreImpCasts()));
      initialize(Out.offset(Type, All.First, number(At)), Element, Part);
    }
  if (IsZero || IsFull)
    return;
  const Operand Rest = Out.offset(Type, All.First, number(Parts.size()));
  Out.repeat(Out.subtract(All.Count, number(Parts.size())),
             [&](Operand At, Label) {
               const size_t Depth = Temporaries.size();
               initialize(Out.offset(Type, Rest, At), Element, Filler);
               endTemporaries(Depth);
             });
}

void Lowering::initializeList(Operand Place, QualType Type,
                              ArrayRef<Expr *> Parts, const Expr *Filler) {
  const TypeId Whole = Types.of(Type);
  const bool IsText = Parts.size() == 1 && Type->isArrayType() &&
                      isa<StringLiteral>(stripped(Parts[0])) &&
                      !elementOf(Type)->isArrayType() &&
                      Parts[0]->getType()->isArrayType();
  if (IsText || (familyOf(Type) == Family::Array && Parts.size() == 1 &&
                 Parts[0]->getType()->isArrayType()))
    return initializeAggregate(Place, Type, Parts[0]);
  if (Types[Whole].Kind == ir::TypeKind::Array)
    return initializeElements(
        Out.contents(Whole, Place), elementOf(Type),
        Types[Whole].Length == 0 ? ArrayRef<Expr *>() : Parts, Filler);
  const RecordDecl *Record = Type->getAsRecordDecl();
  if (!Record || !Types.hasLayout(Record)) {
    for (const Expr *Part : Parts)
      if (holdsPointers(Part->getType()) || Part->isGLValue())
        Out.forget(address(Part), ir::OpaqueType);
      else
        discard(Part);
    return Out.clobber(Whole, Place,
                       "a value of type '" + Types.spell(Type) + "'");
  }
  // A default member initializer sees the new object as `this`.
  const std::optional<Operand> Outer = This;
  const auto Initialize = [&](uint32_t Position, QualType Part) {
    if (Parts.empty())
      return;
    const Expr *From = Parts.front();
    Parts = Parts.drop_front();
    const llvm::SaveAndRestore Self(
        This, isa<CXXDefaultInitExpr>(From) ? Place : Outer);
    if (Types[Whole].Fields[Position].Type != Types.of(Part))
      discard(From);
    else if (!isa<NoInitExpr>(From))
      initialize(Out.field(Whole, Place, Position), Part, From);
  };
  Record = Record->getDefinition();
  if (const auto *Class = dyn_cast<CXXRecordDecl>(Record))
    for (const auto [Position, Base] : llvm::enumerate(Class->bases()))
      Initialize(Position, Base.getType());
  for (const FieldDecl *Field : Record->fields()) {
    const llvm::SaveAndRestore<const Decl *> Held(Holder, Field);
    if (!Parts.empty())
      Shared.nameLambda(stripped(Parts.front()), Field, Field->getLocation());
    if (!Field->isUnnamedBitField())
      Initialize(TypeTable::positionOf(Field), Field->getType());
  }
}

void Lowering::initializeClosure(Operand Place, const LambdaExpr *Lambda) {
  if (const FunctionTemplateDecl *Generic = Lambda->getDependentCallOperator())
    for (const FunctionDecl *Each : Generic->specializations())
      Shared.function(Each);
  else
    Shared.function(Lambda->getCallOperator());
  const TypeId Closure = typeOf(Lambda);
  const llvm::SaveAndRestore<const Decl *> Held(Holder, nullptr);
  for (const auto [Field, From] :
       llvm::zip(Lambda->getLambdaClass()->fields(), Lambda->capture_inits())) {
    if (!From)
      continue;
    const uint32_t Position = TypeTable::positionOf(Field);
    if (Field->getType()->isReferenceType())
      Out.storeField(Closure, Place, Position, address(From));
    else
      initialize(Out.field(Closure, Place, Position), Field->getType(), From);
  }
}

void Lowering::construct(Operand Place, const CXXConstructorDecl *Constructor,
                         const Expr *Whole, ArrayRef<const Expr *> Args) {
  const CallParts Call{.Whole = Whole,
                       .Callee = Constructor,
                       .Args = SmallVector<const Expr *, 4>(Args),
                       .Place = Place};
  const QualType Type = typeOfRecord(Constructor->getParent());
  if (Constructor->isTrivial() && Args.empty())
    return;
  if (Constructor->isCopyOrMoveConstructor() &&
      !Constructor->isUserProvided() && familyOf(Type) == Family::None &&
      (Constructor->isTrivial() || Shared.Behaviour.isPlain(Type)))
    return library::transfer(*this, Type, Place, address(Args[0], false),
                             Constructor->isMoveConstructor());
  // A class that only adds methods to a container is made as that is.
  const CXXRecordDecl *Class = Constructor->getParent();
  if (const CXXConstructorDecl *Inherited =
          Constructor->getInheritedConstructor().getConstructor();
      Inherited && isInLibrary(Inherited->getParent()) &&
      Class->field_empty() && Class->getNumBases() == 1 &&
      !Class->isPolymorphic() &&
      isInLibrary(Class->bases_begin()->getType()->getAsCXXRecordDecl()))
    return construct(toBase(Place, Type, typeOfRecord(Inherited->getParent())),
                     Inherited, Whole, Args);
  if (isInLibrary(Class))
    library::lowerCall(*this, Call);
  else
    callUser(Call, Place);
}

void Lowering::constructObject(Operand Place, QualType Type,
                               const CXXConstructExpr *Construction) {
  const TypeId Whole = Types.of(Type);
  if (Type->isArrayType())
    return initializeElements(Out.contents(Whole, Place), elementOf(Type), {},
                              Construction);
  if (Construction->isElidable())
    if (const auto *Made = dyn_cast<MaterializeTemporaryExpr>(
            Construction->getArg(0)->IgnoreParenNoopCasts(Context));
        Made && Context.hasSameUnqualifiedType(Made->getType(), Type))
      return initialize(Place, Type, Made->getSubExpr());
  if (Construction->requiresZeroInitialization())
    Out.perform(Op::Zero, Whole, {Place});
  construct(Place, Construction->getConstructor(), Construction,
            ArrayRef(Construction->getArgs(), Construction->getNumArgs()));
}

void Lowering::initializeAggregate(Operand Place, QualType Type,
                                   const Expr *From) {
  From = stripped(From);
  const TypeId Whole = Types.of(Type);
  const auto Take = [&](const Expr *Part) { initialize(Place, Type, Part); };
  if (const auto *Text = dyn_cast<StringLiteral>(From)) {
    Out.perform(Op::Zero, Whole, {Place});
    if (Types.of(elementOf(Text->getType())) != Types[Whole].Element)
      return Out.clobber(Whole, Place, "a text of another character type");
    const Operand First = Out.elements(Whole, Place);
    storeText(First, Text, Types[Whole].Length);
    // Measuring it once tells the prover its length, until it is written.
    if (Text->getCharByteWidth() == 1 &&
        Text->getLength() < Types[Whole].Length &&
        Text->getLength() <= LongestTable)
      Out.require(
          Out.compare(Op::Equal, ir::SizeType,
                      Out.query(ir::AlgorithmKind::StringLength,
                                Types[Whole].Element, ir::SizeType, {First}),
                      number(Text->getString().split('\0').first.size())));
    return;
  }
  if (From->isGLValue() || isa<MemberExpr, OpaqueValueExpr>(From))
    return Out.copy(Whole, Place, address(From, false));
  if (const auto *Made = dyn_cast<CXXConstructExpr>(From))
    return constructObject(Place, Type, Made);
  if (const auto *List = dyn_cast<InitListExpr>(From))
    return initializeList(Place, Type, List->inits(), List->getArrayFiller());
  if (const auto *List = dyn_cast<CXXParenListInitExpr>(From))
    return initializeList(Place, Type, List->getInitExprs(),
                          List->getArrayFiller());
  if (const auto *Call = dyn_cast<CallExpr>(From))
    return (void)call(Call, Place);
  if (const auto *Lambda = dyn_cast<LambdaExpr>(From))
    return initializeClosure(Place, Lambda);
  if (const auto *Choice = dyn_cast<AbstractConditionalOperator>(From))
    return choose(Choice, Take);
  if (const auto *Block = dyn_cast<StmtExpr>(From))
    return statementExpression(Block, Take);
  if (const auto *Literal = dyn_cast<CompoundLiteralExpr>(From))
    return Take(Literal->getInitializer());
  if (isa<ImplicitValueInitExpr, CXXScalarValueInitExpr>(From))
    return Out.perform(Op::Zero, Whole, {Place});
  if (const auto *Cast = dyn_cast<CastExpr>(From);
      Cast && Context.hasSameUnqualifiedType(Cast->getType(),
                                             Cast->getSubExpr()->getType()))
    return Take(Cast->getSubExpr());
  if (const auto *List = dyn_cast<CXXStdInitializerListExpr>(From)) {
    const Range All =
        Out.contents(typeOf(List->getSubExpr()), address(List->getSubExpr()));
    return library::setView(*this, Whole, Place, All);
  }
  if (const auto *Binary = dyn_cast<BinaryOperator>(From);
      Binary && Binary->isCommaOp()) {
    discard(Binary->getLHS());
    return Take(Binary->getRHS());
  }
  if (const auto *Binary = dyn_cast<BinaryOperator>(From);
      Binary && Binary->isAssignmentOp())
    return Out.copy(Whole, Place, change(Binary).Place);
  if (const auto *Loop = dyn_cast<ArrayInitLoopExpr>(From)) {
    const Operand Source =
        address(Loop->getCommonExpr()->getSourceExpr(), false);
    Evaluated[Loop->getCommonExpr()] = Source;
    const Range All = Out.contents(Whole, Place);
    const llvm::SaveAndRestore Quiet(ListsAccesses, false);
    return Out.repeat(All.Count, [&](Operand At, Label) {
      const llvm::SaveAndRestore Position(ArrayIndex, At);
      initialize(Out.offset(Types[Whole].Element, All.First, At),
                 elementOf(Type), Loop->getSubExpr());
    });
  }
  if (const auto *Inherited = dyn_cast<CXXInheritedCtorInitExpr>(From)) {
    SmallVector<Operand> Args{Place};
    for (unsigned Number = 1; Number <= Owner->getNumParams(); ++Number)
      Args.push_back(Operand::of(Number));
    callDirectly(
        Inherited->getConstructor(), Args,
        {Shared.Source.span(Out.At), std::vector<ir::Argument>(Args.size())});
    return;
  }
  unmodelled(From, ir::OpaqueType);
  Out.clobber(Whole, Place, "'" + Shared.Source.text(From) + "'");
}

void Lowering::initialize(Operand Place, QualType Type, const Expr *From) {
  if (Type->isReferenceType())
    Out.store(Types.of(Type), Place, address(From));
  else if (Types.isAggregate(Type))
    initializeAggregate(Place, Type, From);
  else
    Out.store(Types.of(Type), Place, editable(From));
}

} // namespace vintv::frontend
