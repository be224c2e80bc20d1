#include "frontend/lower/InitializerLowering.h"

#include "frontend/Budgets.h"
#include "frontend/library/Models.h"
#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

Operand InitializerLowering::temporary(QualType Type, const Expr *From) {
  const Operand Place = Out.allocate(Types.of(Type));
  initialize(Place, Type, From);
  In.Scopes.addTemporary(Place, Type);
  return Place;
}

/// Whether initializeByDefault() knows all that `T()` does.
static bool isMadeByDefault(TranslationUnit &Unit, QualType Type) {
  if (Unit.Traits.startsAsZero(Type))
    return true;
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  if (!Class || isInLibrary(Class) || !Class->hasDefinition())
    return false;
  if (llvm::any_of(Class->ctors(), [](const CXXConstructorDecl *Each) {
        return Each->getNumParams() == 0 && Each->hasBody();
      }))
    return true;
  return !Class->hasUserProvidedDefaultConstructor() &&
         Class->hasDefaultConstructor() && TypeTable::hasLayout(Class) &&
         llvm::all_of(Class->bases(),
                      [&](const CXXBaseSpecifier &Base) {
                        return isMadeByDefault(Unit, Base.getType());
                      }) &&
         llvm::all_of(Class->fields(), [&](const FieldDecl *Field) {
           return Field->hasInClassInitializer()
                      ? Field->getInClassInitializer() != nullptr
                      : isMadeByDefault(Unit, Field->getType());
         });
}

bool InitializerLowering::initializeByDefault(Operand Place, QualType Type) {
  if (Unit.Traits.startsAsZero(Type)) {
    Out.perform(Op::Zero, Types.of(Type), {Place});
    return true;
  }
  if (!isMadeByDefault(Unit, Type))
    return false;
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  if (!Class->hasUserProvidedDefaultConstructor())
    Out.perform(Op::Zero, Types.of(Type), {Place});
  const auto Written =
      llvm::find_if(Class->ctors(), [](const CXXConstructorDecl *Each) {
        return Each->getNumParams() == 0 && Each->hasBody();
      });
  In.Calls.emitCall(Op::Call, Context.VoidTy, {Place},
                    Written != Class->ctor_end()
                        ? Unit.function(*Written)
                        : Unit.defaultConstructor(Class),
                    {Unit.Source.span(Cursor.location()), {{}}});
  return true;
}

void InitializerLowering::storeText(Operand First, const StringLiteral *Text,
                                    uint64_t Room) {
  const TypeId Character = Types.of(elementOf(Text->getType()));
  const uint64_t Length = std::min<uint64_t>(Text->getLength(), Room);
  if (Length > budget::TableLength)
    return Out.clobber(Types.arrayOf(Character), First, "a long text");
  for (uint64_t At = 0; At < Length; ++At)
    Out.store(Character, Out.offset(Character, First, number(At)),
              number(Types[Character].wrap(Text->getCodeUnit(At))));
}

void InitializerLowering::initializeElements(ElementRange All, QualType Element,
                                             ArrayRef<Expr *> Parts,
                                             const Expr *Filler) {
  const TypeId Type = Types.of(Element);
  const auto *Made = dyn_cast_or_null<CXXConstructExpr>(Filler);
  const bool IsZero =
      !Filler || isa<ImplicitValueInitExpr>(Filler) ||
      ((Made ? Made->getNumArgs() == 0 : isa<InitListExpr>(Filler)) &&
       Unit.Traits.startsAsZero(Element));
  const bool HasNoValue = Made && Made->getConstructor()->isTrivial() &&
                          !Made->requiresZeroInitialization();
  const bool IsFull =
      All.Count.isConstant() && All.Count.Constant <= Int(Parts.size());
  if (IsZero && !HasNoValue && !IsFull)
    Out.perform(Op::Zero, Types.arrayOf(Type), {All.First});
  if (Parts.size() > budget::TableLength && Types[Type].isInteger() &&
      llvm::all_of(Parts, [&](const Expr *Part) {
        return Part->isEvaluatable(Context);
      }))
    return Out.clobber(Types.arrayOf(Type), All.First, "a long table");
  for (const auto [At, Part] : llvm::enumerate(Parts))
    if (!isa<NoInitExpr>(Part)) {
      const auto Unlisted =
          In.Accesses.suspend(isa<IntegerLiteral>(Part->IgnoreImpCasts()));
      initialize(Out.offset(Type, All.First, number(At)), Element, Part);
    }
  if (IsZero || IsFull)
    return;
  const Operand Rest = Out.offset(Type, All.First, number(Parts.size()));
  Out.repeat(Out.subtract(All.Count, number(Parts.size())),
             [&](Operand At, Label) {
               const size_t Depth = In.Scopes.temporaryDepth();
               initialize(Out.offset(Type, Rest, At), Element, Filler);
               In.Scopes.endTemporaries(Depth);
             });
}

void InitializerLowering::initializeList(Operand Place, QualType Type,
                                         ArrayRef<Expr *> Parts,
                                         const Expr *Filler) {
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
  if (!Record || !TypeTable::hasLayout(Record)) {
    for (const Expr *Part : Parts)
      if (holdsPointers(Part->getType()) || Part->isGLValue())
        Out.escape(In.address(Part));
      else
        In.discard(Part);
    return Out.clobber(Whole, Place,
                       "a value of type '" + Types.spell(Type) + "'");
  }
  // A default member initializer sees the new object as `this`.
  const std::optional<Operand> Outer = In.Env.thisPointer();
  const auto Initialize = [&](uint32_t Position, QualType Part) {
    if (Parts.empty())
      return;
    const Expr *From = Parts.front();
    Parts = Parts.drop_front();
    const auto Self =
        In.Env.withThis(isa<CXXDefaultInitExpr>(From) ? Place : Outer);
    if (Types[Whole].Fields[Position].Type != Types.of(Part))
      In.discard(From);
    else if (!isa<NoInitExpr>(From))
      initialize(Out.field(Whole, Place, Position), Part, From);
  };
  Record = Record->getDefinition();
  if (const auto *Class = dyn_cast<CXXRecordDecl>(Record))
    for (const auto [Position, Base] : llvm::enumerate(Class->bases()))
      Initialize(Position, Base.getType());
  for (const FieldDecl *Field : Record->fields()) {
    const auto Held = In.Env.assigningTo(Field);
    if (!Parts.empty())
      Unit.Lambdas.noteHolder(stripped(Parts.front()), Field,
                              Field->getLocation());
    if (!Field->isUnnamedBitField())
      Initialize(TypeTable::positionOf(Field), Field->getType());
  }
}

void InitializerLowering::initializeClosure(Operand Place,
                                            const LambdaExpr *Lambda) {
  if (const FunctionTemplateDecl *Generic = Lambda->getDependentCallOperator())
    for (const FunctionDecl *Each : Generic->specializations())
      Unit.function(Each);
  else
    Unit.function(Lambda->getCallOperator());
  const TypeId Closure = typeOf(Lambda);
  const auto Held = In.Env.assigningTo(nullptr);
  for (const auto [Field, From] :
       llvm::zip(Lambda->getLambdaClass()->fields(), Lambda->capture_inits())) {
    if (!From)
      continue;
    const uint32_t Position = TypeTable::positionOf(Field);
    if (Field->getType()->isReferenceType())
      Out.storeField(Closure, Place, Position, In.address(From));
    else
      initialize(Out.field(Closure, Place, Position), Field->getType(), From);
  }
}

void InitializerLowering::construct(Operand Place,
                                    const CXXConstructorDecl *Constructor,
                                    const Expr *Whole,
                                    ArrayRef<const Expr *> Args) {
  const CallParts Call{.Whole = Whole,
                       .Callee = Constructor,
                       .Args = SmallVector<const Expr *, 4>(Args),
                       .Place = Place};
  const QualType Type = typeOfRecord(Constructor->getParent());
  if (Constructor->isTrivial() && Args.empty())
    return;
  if (Constructor->isCopyOrMoveConstructor() &&
      !Constructor->isUserProvided() && familyOf(Type) == Family::None &&
      (Constructor->isTrivial() || Unit.Traits.isPlainCopy(Type)))
    return library::transfer(In, Type, Place, In.address(Args[0], false),
                             Constructor->isMoveConstructor());
  // A class that only adds methods to a container is made as that is.
  const CXXRecordDecl *Class = Constructor->getParent();
  if (const CXXConstructorDecl *Inherited =
          Constructor->getInheritedConstructor().getConstructor();
      Inherited && isInLibrary(Inherited->getParent()) &&
      Class->field_empty() && Class->getNumBases() == 1 &&
      !Class->isPolymorphic() &&
      isInLibrary(Class->bases_begin()->getType()->getAsCXXRecordDecl()))
    return construct(
        In.Casts.toBase(Place, Type, typeOfRecord(Inherited->getParent())),
        Inherited, Whole, Args);
  if (isInLibrary(Class))
    library::lowerCall(In, Call);
  else
    In.Calls.callUser(Call, Place);
}

void InitializerLowering::constructObject(
    Operand Place, QualType Type, const CXXConstructExpr *Construction) {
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

void InitializerLowering::initializeAggregate(Operand Place, QualType Type,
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
        Text->getLength() <= budget::TableLength)
      Out.require(
          Out.compare(Op::Equal, ir::SizeType,
                      Out.query(ir::AlgorithmKind::StringLength,
                                Types[Whole].Element, ir::SizeType, {First}),
                      number(Text->getString().split('\0').first.size())));
    return;
  }
  if (From->isGLValue() || isa<MemberExpr, OpaqueValueExpr>(From))
    return Out.copy(Whole, Place, In.address(From, false));
  if (const auto *Made = dyn_cast<CXXConstructExpr>(From))
    return constructObject(Place, Type, Made);
  if (const auto *List = dyn_cast<InitListExpr>(From))
    return initializeList(Place, Type, List->inits(), List->getArrayFiller());
  if (const auto *List = dyn_cast<CXXParenListInitExpr>(From))
    return initializeList(Place, Type, List->getInitExprs(),
                          List->getArrayFiller());
  if (const auto *Call = dyn_cast<CallExpr>(From))
    return (void)In.Calls.lower(Call, Place);
  if (const auto *Lambda = dyn_cast<LambdaExpr>(From))
    return initializeClosure(Place, Lambda);
  if (const auto *Choice = dyn_cast<AbstractConditionalOperator>(From))
    return In.Conditions.choose(Choice, Take);
  if (const auto *Block = dyn_cast<StmtExpr>(From))
    return In.Statements.statementExpression(Block, Take);
  if (const auto *Literal = dyn_cast<CompoundLiteralExpr>(From))
    return Take(Literal->getInitializer());
  if (isa<ImplicitValueInitExpr, CXXScalarValueInitExpr>(From))
    return Out.perform(Op::Zero, Whole, {Place});
  if (const auto *Cast = dyn_cast<CastExpr>(From);
      Cast && Context.hasSameUnqualifiedType(Cast->getType(),
                                             Cast->getSubExpr()->getType()))
    return Take(Cast->getSubExpr());
  if (const auto *List = dyn_cast<CXXStdInitializerListExpr>(From)) {
    const ElementRange All = Out.contents(typeOf(List->getSubExpr()),
                                          In.address(List->getSubExpr()));
    return library::setView(In, Whole, Place, All);
  }
  if (const auto *Binary = dyn_cast<BinaryOperator>(From);
      Binary && Binary->isCommaOp()) {
    In.discard(Binary->getLHS());
    return Take(Binary->getRHS());
  }
  if (const auto *Binary = dyn_cast<BinaryOperator>(From);
      Binary && Binary->isAssignmentOp())
    return Out.copy(Whole, Place, In.Operators.update(Binary).Place);
  if (const auto *Loop = dyn_cast<ArrayInitLoopExpr>(From)) {
    const Operand Source =
        In.address(Loop->getCommonExpr()->getSourceExpr(), false);
    In.Env.setValue(Loop->getCommonExpr(), Source);
    const ElementRange All = Out.contents(Whole, Place);
    const auto Unlisted = In.Accesses.suspend();
    return Out.repeat(All.Count, [&](Operand At, Label) {
      const llvm::SaveAndRestore Position(ArrayIndex, At);
      initialize(Out.offset(Types[Whole].Element, All.First, At),
                 elementOf(Type), Loop->getSubExpr());
    });
  }
  if (const auto *Inherited = dyn_cast<CXXInheritedCtorInitExpr>(From)) {
    SmallVector<Operand> Args{Place};
    for (unsigned Number = 1; Number <= In.Env.function()->getNumParams();
         ++Number)
      Args.push_back(Operand::of(Number));
    In.Calls.callDirectly(Inherited->getConstructor(), Args,
                          {Unit.Source.span(Cursor.location()),
                           std::vector<ir::Argument>(Args.size())});
    return;
  }
  In.Values.unmodelled(From, ir::OpaqueType);
  Out.clobber(Whole, Place, "'" + Unit.Source.text(From) + "'");
}

void InitializerLowering::initialize(Operand Place, QualType Type,
                                     const Expr *From) {
  if (Type->isReferenceType())
    Out.store(Types.of(Type), Place, In.address(From));
  else if (Types.isAggregate(Type))
    initializeAggregate(Place, Type, From);
  else
    Out.store(Types.of(Type), Place, In.Values.editable(From));
}

Operand InitializerLowering::newExpression(const CXXNewExpr *New) {
  const QualType Type = New->getAllocatedType();
  const bool IsPlaced =
      llvm::any_of(New->placement_arguments(), [](const Expr *Each) {
        return classNameOf(Each->getType()) != "nothrow_t";
      });
  if (IsPlaced ||
      (New->getOperatorNew() && !isLibraryFunction(New->getOperatorNew())))
    return In.Values.unmodelled(New, typeOf(New));
  const Expr *From = New->getInitializer();
  if (!New->isArray()) {
    const Operand Place = Out.allocate(Types.of(Type));
    if (From)
      initialize(Place, Type, From);
    return Place;
  }
  const Expr *Length = New->getArraySize().value_or(nullptr);
  if (!Length)
    return In.Values.unmodelled(New, typeOf(New));
  const Operand Count = In.Values.index(Length);
  const ElementRange All{
      Out.allocateMany(Types.of(Type), Count, In.Env.holderName()), Count};
  if (const auto *List = dyn_cast_or_null<InitListExpr>(From);
      List && !List->isStringLiteralInit())
    initializeElements(All, Type, List->inits(), List->getArrayFiller());
  else if (isa_and_nonnull<CXXConstructExpr, ImplicitValueInitExpr>(From))
    initializeElements(All, Type, {}, From);
  else if (const auto *Items = dyn_cast_or_null<CXXParenListInitExpr>(From))
    initializeElements(All, Type, Items->getInitExprs(),
                       Items->getArrayFiller());
  else if (From)
    Out.clobber(Types.arrayOf(Types.of(Type)), All.First, "a text in 'new'");
  return All.First;
}

} // namespace vintv::frontend
