#include "frontend/lower/DeclarationLowering.h"

#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

static StringRef nameOf(const VarDecl *Variable) {
  return Variable->isImplicit() ? StringRef() : identifierOf(Variable);
}

Operand DeclarationLowering::lengthOf(const VariableArrayType *Array) const {
  return In.Env.valueOf(Array->getSizeExpr()).value_or(Operand());
}

void DeclarationLowering::evaluateLengths(QualType Type) {
  for (; Type->isVariablyModifiedType();
       Type = Type->isArrayType() ? elementOf(Type) : Type->getPointeeType()) {
    if (const VariableArrayType *Array = Context.getAsVariableArrayType(Type);
        Array && Array->getSizeExpr() &&
        !In.Env.valueOf(Array->getSizeExpr())) {
      const Operand Length = In.Values.index(Array->getSizeExpr());
      In.Env.setValue(Array->getSizeExpr(), Length);
    }
    if (!Type->isArrayType() && Type->getPointeeType().isNull())
      return;
  }
}

/// Gives a pointer to the first element or, with no name, to the whole row.
Operand
DeclarationLowering::allocateVariableArray(const VariableArrayType *Array,
                                           StringRef Name) {
  const Operand Length = lengthOf(Array);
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

void DeclarationLowering::declareStatic(const VarDecl *Variable) {
  const Operand Place = Out.addressOf(Unit.global(Variable));
  if (!isInitializedInPlace(Variable))
    return;
  const ir::GlobalId Flag = Unit.hiddenGlobal(
      Variable->getNameAsString() + " is ready", ir::BoolType);
  // A run makes the value itself, where it would otherwise have to invent one.
  Unit.Code.Globals[Flag].Named = {0};
  const Operand IsReady = Out.addressOf(Flag);
  const Label Done = Out.newLabel();
  Out.jumpIf(Out.load(ir::BoolType, IsReady), Done);
  In.Initializers.initialize(Place, Variable->getType(), Variable->getInit());
  Out.store(ir::BoolType, IsReady, number(1));
  Out.bind(Done);
}

void DeclarationLowering::declareVariable(const VarDecl *Variable) {
  const QualType Type = Variable->getType();
  const Expr *From = Variable->getInit();
  const auto Held = In.Env.assigningTo(Variable);
  if (From)
    Unit.Lambdas.noteHolder(From, Variable, Variable->getLocation());
  if (Variable->hasGlobalStorage())
    return declareStatic(Variable);
  if (Variable->hasAttr<CleanupAttr>())
    Out.markUnmodelled("the cleanup attribute");
  evaluateLengths(Type);
  if (Type->isReferenceType() && From) {
    const Operand Bound =
        In.address(From, !Type->getPointeeType().isConstQualified());
    In.Env.bind(Variable, Bound);
    return;
  }
  if (const VariableArrayType *Array = Context.getAsVariableArrayType(Type)) {
    const Operand First = allocateVariableArray(Array, identifierOf(Variable));
    In.Env.bind(Variable, First);
    if (From && !isa<CXXConstructExpr>(From))
      Out.perform(Op::Zero, Types.arrayOf(Types.of(Array->getElementType())),
                  {First});
    else if (From)
      In.Initializers.initializeElements({First, lengthOf(Array)},
                                         Array->getElementType(), {}, From);
    return;
  }
  // With its value first, a scalar is never without one. The uses of a constant
  // are folded, and would not follow an edit.
  std::optional<Operand> Number;
  if (From && !Types.isAggregate(Type) && Type.isConstQualified())
    Number = In.Values.constant(From);
  if (From && !Types.isAggregate(Type) && !Number)
    Number = In.Values.editable(From);
  // Eliding the copy of a result shows only where the user's code would run.
  const bool IsResult =
      Variable->isNRVOVariable() && Types.isAggregate(Type) &&
      (!Unit.Traits.isPlainCopy(Type) || Unit.Traits.runsDestructor(Type));
  const bool IsFresh = !IsResult && !Hoisted.contains(Variable);
  Cursor.moveTo(Variable->getLocation());
  if (IsFresh || IsResult)
    In.Env.bind(Variable, IsResult
                              ? In.Env.resultPlace()
                              : Out.allocate(Types.of(Type), nameOf(Variable)));
  const Operand Place = *In.Env.addressOf(Variable);
  if (Number)
    Out.store(Types.of(Type), Place, *Number);
  else if (From)
    In.Initializers.initialize(Place, Type, From);
  if (IsFresh &&
      (Types.isAggregate(Type) || familyOf(Type) == Family::SmartPointer))
    In.Scopes.addCleanup(Place, Type);
}

static bool holdsLabel(const Stmt *Any) {
  return Any && !isa<Expr>(Any) &&
         (isa<LabelStmt, SwitchCase>(Any) ||
          llvm::any_of(Any->children(), holdsLabel));
}

/// C++ lets no jump pass over a variable that is given a value.
static bool mayBePassed(const VarDecl *Variable) {
  const auto *Made = dyn_cast_or_null<CXXConstructExpr>(Variable->getInit());
  return Variable->hasLocalStorage() &&
         !Variable->getType()->isVariablyModifiedType() &&
         (!Variable->getASTContext().getLangOpts().CPlusPlus ||
          !Variable->getInit() ||
          (Made && Made->getNumArgs() == 0 &&
           Made->getConstructor()->isTrivial()));
}

void DeclarationLowering::hoistVariables(const Stmt *Within) {
  // A block that holds no label is only ever entered at its start.
  if (!Within || isa<Expr>(Within) ||
      (isa<CompoundStmt, ForStmt>(Within) && !holdsLabel(Within)))
    return;
  if (const auto *Declarations = dyn_cast<DeclStmt>(Within))
    for (const Decl *Each : Declarations->decls())
      if (const auto *Variable = dyn_cast<VarDecl>(Each);
          Variable && mayBePassed(Variable) && Hoisted.insert(Variable).second)
        In.Env.bind(Variable, Out.allocate(Types.of(Variable->getType()),
                                           nameOf(Variable)));
  for (const Stmt *Child : Within->children())
    hoistVariables(Child);
}

void DeclarationLowering::declareBindings(const DecompositionDecl *Whole) {
  const auto Unlisted = In.Accesses.suspend();
  // Nothing else can name the parts of a copy, so each may live on its own.
  const QualType Type = Whole->getType();
  const TypeId Record = Types.of(Type);
  const bool IsPrivate =
      Types[Record].Kind == ir::TypeKind::Struct &&
      Unit.Traits.isPlainCopy(Type) && !Unit.Traits.runsDestructor(Type) &&
      llvm::none_of(Types[Record].Fields, [&](const ir::Field &Field) {
        return Types[Field.Type].Kind == ir::TypeKind::Reference ||
               Field.Type == ir::OpaqueType;
      });
  for (const BindingDecl *Each : Whole->bindings()) {
    if (!Each->getBinding() || Each->isParameterPack()) {
      Out.markUnmodelled("a pack of structured bindings");
      continue;
    }
    const VarDecl *Hidden = Each->getHoldingVar();
    if (Hidden)
      declare(Hidden);
    Operand Place = In.address(Each->getBinding());
    const TypeId Part = typeOf(Each->getBinding());
    if (IsPrivate && Types[Part].isScalar() &&
        (!Hidden || familyOf(Type) == Family::Tuple)) {
      const Operand Held = Out.load(Part, Place);
      Place = Out.allocate(Part, Each->getName());
      Out.store(Part, Place, Held);
    }
    In.Env.bind(Each, Place);
  }
}

void DeclarationLowering::declare(const Decl *Declared) {
  if (const auto *Alias = dyn_cast<TypedefNameDecl>(Declared))
    return evaluateLengths(Alias->getUnderlyingType());
  const auto *Variable = dyn_cast<VarDecl>(Declared);
  if (!Variable)
    return Unit.discover(Declared);
  const size_t Depth = In.Scopes.temporaryDepth();
  declareVariable(Variable);
  In.Scopes.endTemporaries(Depth);
  if (const auto *Whole = dyn_cast<DecompositionDecl>(Variable))
    declareBindings(Whole);
}

} // namespace vintv::frontend
