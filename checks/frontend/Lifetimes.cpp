// Where objects begin and end.
#include "frontend/Lowering.h"

namespace vintv::frontend {

/// Evaluates the lengths of the variable-length arrays in a type.
void Lowering::measure(QualType Type) {
  for (; Type->isVariablyModifiedType();
       Type = Type->isArrayType() ? elementOf(Type) : Type->getPointeeType()) {
    if (const VariableArrayType *Array = Context.getAsVariableArrayType(Type);
        Array && Array->getSizeExpr() &&
        !Evaluated.contains(Array->getSizeExpr())) {
      const Operand Length = index(Array->getSizeExpr());
      Evaluated[Array->getSizeExpr()] = Length;
    }
    if (!Type->isArrayType() && Type->getPointeeType().isNull())
      return;
  }
}

/// Gives a pointer to the first element or, with no name, to the whole row.
Operand Lowering::allocateVariableArray(const VariableArrayType *Array,
                                        StringRef Name) {
  const Operand Length = Evaluated.lookup(Array->getSizeExpr());
  const VariableArrayType *Row =
      Context.getAsVariableArrayType(Array->getElementType());
  if (!Row && !Name.empty())
    return Out.allocateMany(Types.of(Array->getElementType()), Length, Name);
  const TypeId Type = Types.of(QualType(Array, 0));
  const Operand Place = Out.allocate(Type, Name);
  Out.requireNotNegative(Length);
  if (Row)
    Out.resize(Type, Place, Length, ir::Filling::Repeat,
               allocateVariableArray(Row, ""));
  else
    Out.resize(Type, Place, Length, ir::Filling::Unknown);
  return Name.empty() ? Place : Out.elements(Type, Place);
}

void Lowering::declareStatic(const VarDecl *Variable) {
  const Operand Place = variable(Variable);
  if (!isInitializedInPlace(Variable))
    return;
  const Operand IsReady = Out.compute(
      Op::GlobalAddress, ir::BoolType, Types.pointerTo(ir::BoolType), {},
      Shared.hiddenGlobal(Variable->getNameAsString() + " is ready",
                          ir::BoolType));
  const Label Done = Out.newLabel();
  Out.jumpIf(Out.load(ir::BoolType, IsReady), Done);
  Out.store(ir::BoolType, IsReady, number(1));
  initialize(Place, Variable->getType(), Variable->getInit());
  Out.bind(Done);
}

void Lowering::declareVariable(const VarDecl *Variable) {
  const QualType Type = Variable->getType();
  const Expr *From = Variable->getInit();
  const llvm::SaveAndRestore<const Decl *> Held(Holder, Variable);
  if (From)
    Shared.nameLambda(From, Variable, From->getBeginLoc());
  if (Variable->hasGlobalStorage())
    return declareStatic(Variable);
  if (Variable->hasAttr<CleanupAttr>())
    Out.markUnmodelled("the cleanup attribute");
  measure(Type);
  if (Type->isReferenceType() && From) {
    const Operand Bound =
        address(From, !Type->getPointeeType().isConstQualified());
    Variables[Variable] = Bound;
    return;
  }
  if (const VariableArrayType *Array = Context.getAsVariableArrayType(Type)) {
    const Operand First = allocateVariableArray(Array, identifierOf(Variable));
    Variables[Variable] = First;
    if (From && !isa<CXXConstructExpr>(From))
      Out.perform(Op::Zero, Types.arrayOf(Types.of(Array->getElementType())),
                  {First});
    else if (From)
      initializeElements({First, Evaluated.lookup(Array->getSizeExpr())},
                         Array->getElementType(), {}, From);
    return;
  }
  // With its value first, a number is never without one.
  const std::optional<Operand> Number = From && Type->isArithmeticType()
                                            ? std::optional(editable(From))
                                            : std::nullopt;
  const Operand Place = Out.allocate(Types.of(Type), identifierOf(Variable));
  Variables[Variable] = Place;
  if (Number)
    Out.store(Types.of(Type), Place, *Number);
  else if (From)
    initialize(Place, Type, From);
  if (Types.isAggregate(Type) || Shared.Behaviour.runsDestructor(Type))
    Cleanups.push_back({Place, Type});
}

void Lowering::declare(const Decl *Declared) {
  if (const auto *Alias = dyn_cast<TypedefNameDecl>(Declared))
    return measure(Alias->getUnderlyingType());
  const auto *Variable = dyn_cast<VarDecl>(Declared);
  if (!Variable)
    return Shared.discover(Declared);
  const size_t Depth = Temporaries.size();
  declareVariable(Variable);
  endTemporaries(Depth);
  const auto *Parts = dyn_cast<DecompositionDecl>(Variable);
  if (!Parts)
    return;
  const llvm::SaveAndRestore Quiet(ListsAccesses, false);
  for (const BindingDecl *Each : Parts->bindings()) {
    if (const VarDecl *Hidden = Each->getHoldingVar())
      declare(Hidden);
    if (!Each->getBinding() || Each->isParameterPack())
      continue;
    const Operand Bound = address(Each->getBinding());
    Variables[Each] = Bound;
  }
}

void Lowering::destroyMembers(Operand Place, const CXXRecordDecl *Class) {
  const TypeId Record = Types.of(typeOfRecord(Class));
  const SmallVector<const FieldDecl *> Fields(Class->fields());
  for (const FieldDecl *Field : llvm::reverse(Fields))
    if (Shared.Behaviour.runsDestructor(Field->getType()))
      destroy(Out.field(Record, Place, TypeTable::positionOf(Field)),
              Field->getType());
  for (const CXXBaseSpecifier &Base : llvm::reverse(Class->bases()))
    destroy(toBase(Place, typeOfRecord(Class), Base.getType()), Base.getType());
}

void Lowering::destroy(Operand Place, QualType Type) {
  if (!Shared.Behaviour.runsDestructor(Type))
    return;
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  if (!Class || isInLibrary(Class) || !Types.hasLayout(Class))
    return Out.unseen({Place}, "the destructor of '" + Types.spell(Type) + "'");
  if (const CXXDestructorDecl *Own = Class->getDestructor();
      Own && Own->isUserProvided())
    callDirectly(Own, {Place}, {Shared.Source.span(Out.At), {{}}});
  destroyMembers(Place, Class);
}

void Lowering::runCleanups(size_t Depth) {
  for (size_t Next = Cleanups.size(); Next-- > Depth;) {
    const Cleanup Each = Cleanups[Next];
    destroy(Each.Place, Each.Type);
    Out.perform(Op::Release, Types.of(Each.Type), {Each.Place});
  }
}

void Lowering::closeScope(size_t Depth) {
  runCleanups(Depth);
  Cleanups.resize(std::min(Depth, Cleanups.size()));
}

void Lowering::ownTemporary(Operand Place, QualType Type) {
  if (!Shared.Behaviour.runsDestructor(Type))
    return;
  const Operand WasMade = Out.newFlag();
  Out.move(WasMade, number(1));
  Temporaries.push_back({Place, Type, WasMade});
}

void Lowering::endTemporaries(size_t Depth) {
  for (; Temporaries.size() > Depth; Temporaries.pop_back()) {
    const Cleanup Each = Temporaries.back();
    const Operand WasMade = Each.WasMade.value_or(number(1));
    Out.when(WasMade, [&] { destroy(Each.Place, Each.Type); });
    Out.move(WasMade, number(0));
  }
}

Operand Lowering::newExpression(const CXXNewExpr *New) {
  const QualType Type = New->getAllocatedType();
  const bool IsPlaced =
      llvm::any_of(New->placement_arguments(), [](const Expr *Each) {
        return classNameOf(Each->getType()) != "nothrow_t";
      });
  if (IsPlaced ||
      (New->getOperatorNew() && !isLibraryFunction(New->getOperatorNew())))
    return unmodelled(New, typeOf(New));
  const Expr *From = New->getInitializer();
  if (!New->isArray()) {
    const Operand Place = Out.allocate(Types.of(Type));
    if (From)
      initialize(Place, Type, From);
    return Place;
  }
  const Expr *Length = New->getArraySize().value_or(nullptr);
  if (!Length)
    return unmodelled(New, typeOf(New));
  const Operand Count = index(Length);
  const Range All{Out.allocateMany(Types.of(Type), Count), Count};
  if (const auto *List = dyn_cast_or_null<InitListExpr>(From);
      List && !List->isStringLiteralInit())
    initializeElements(All, Type, List->inits(), List->getArrayFiller());
  else if (isa_and_nonnull<CXXConstructExpr, ImplicitValueInitExpr>(From))
    initializeElements(All, Type, {}, From);
  else if (From)
    unmodelled(From, ir::OpaqueType);
  return All.First;
}

void Lowering::deleteExpression(const CXXDeleteExpr *Delete) {
  const Operand Pointer = value(Delete->getArgument());
  const QualType Type = Delete->getDestroyedType();
  const CXXRecordDecl *Class =
      Type.isNull() ? nullptr : Type->getAsCXXRecordDecl();
  const bool IsVirtual =
      Class && Class->hasDefinition() && Class->getDestructor() &&
      Class->getDestructor()->isVirtual() && !Class->isEffectivelyFinal();
  Out.when(Out.isTrue(Pointer, typeOf(Delete->getArgument())), [&] {
    if (IsVirtual || (Class && Delete->isArrayForm() &&
                      Shared.Behaviour.runsDestructor(Type)))
      Out.unseen({Pointer}, "the destructor of '" + Types.spell(Type) + "'");
    else if (Class)
      destroy(Pointer, Type);
    Out.perform(Op::Release, ir::OpaqueType, {Pointer});
  });
}

} // namespace vintv::frontend
