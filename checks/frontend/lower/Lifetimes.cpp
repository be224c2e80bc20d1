// Destructors, the ends of scopes and temporaries, `new` and `delete`.
#include "frontend/library/Models.h"
#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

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

void Lowering::destroyUnseen(Operand Place, QualType Type) {
  library::escapeMembers(*this, Type);
  Out.unseen({Place}, "the destructor of '" + Types.spell(Type) + "'");
}

void Lowering::destroy(Operand Place, QualType Type) {
  const TypeId Whole = Types.of(Type);
  if (familyOf(Type) == Family::SmartPointer && !isShared(Type))
    return dispose(Out.load(Whole, Place), elementOf(Type),
                   typeArgumentsOf(Type).front()->isArrayType());
  if (!Shared.Behaviour.runsDestructor(Type))
    return;
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  // A class that owns others like it is followed to a fixed depth.
  constexpr unsigned Deepest = 3;
  const llvm::SaveAndRestore Nested(DestructionDepth, DestructionDepth + 1);
  if (Types[Whole].isSequence() && DestructionDepth <= Deepest &&
      !Type->isVariableArrayType()) {
    const Range All = Out.contents(Whole, Place);
    return Out.repeat(All.Count, [&](Operand At, Label) {
      destroy(Out.offset(Types[Whole].Element, All.First, At), elementOf(Type));
    });
  }
  if (!Class || isInLibrary(Class) || !Types.hasLayout(Class) ||
      DestructionDepth > Deepest)
    return destroyUnseen(Place, Type);
  if (const CXXDestructorDecl *Own = Class->getDestructor();
      Own && Own->isUserProvided())
    callDirectly(Own, {Place}, {Shared.Source.span(Out.At), {{}}});
  destroyMembers(Place, Class);
}

void Lowering::own(Operand Place, QualType Type) {
  Cleanups.push_back({.Place = Place,
                      .Type = Type,
                      .RunsCode = familyOf(Type) == Family::SmartPointer ||
                                  Shared.Behaviour.runsDestructor(Type)});
}

void Lowering::runCleanups(size_t Depth, bool Releases) {
  for (size_t Next = Cleanups.size(); Next-- > Depth;) {
    const Cleanup &Each = Cleanups[Next];
    if (Each.RunsCode)
      destroy(Each.Place, Each.Type);
    if (Releases)
      Out.perform(Op::Release, Types.of(Each.Type), {Each.Place});
  }
}

void Lowering::closeScope(size_t Depth) {
  runCleanups(Depth);
  Cleanups.resize(std::min(Depth, Cleanups.size()));
}

void Lowering::ownTemporary(Operand Place, QualType Type) {
  // A pointer or a view into a container must not outlive it unnoticed.
  if (!Shared.Behaviour.runsDestructor(Type) &&
      !Types[Types.of(Type)].isGrowable())
    return;
  Temporaries.push_back({Place, Type});
  if (!IsConditional)
    return;
  const Operand WasMade = Out.newFlag();
  Out.move(WasMade, number(1));
  Temporaries.back().WasMade = WasMade;
}

void Lowering::endTemporaries(size_t Depth) {
  for (; Temporaries.size() > Depth; Temporaries.pop_back()) {
    const Cleanup Each = Temporaries.back();
    Out.when(Each.WasMade.value_or(number(1)), [&] {
      destroy(Each.Place, Each.Type);
      Out.perform(Op::Release, Types.of(Each.Type), {Each.Place});
      if (Each.WasMade)
        Out.move(*Each.WasMade, number(0));
    });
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
  const Range All{Out.allocateMany(Types.of(Type), Count, holderName()), Count};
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

void Lowering::deleteExpression(const CXXDeleteExpr *Delete) {
  dispose(value(Delete->getArgument()), Delete->getDestroyedType(),
          Delete->isArrayForm());
}

void Lowering::dispose(Operand Pointer, QualType Type, bool IsArray) {
  const CXXRecordDecl *Class =
      Type->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  const bool IsVirtual =
      Class && Class->hasDefinition() && Class->getDestructor() &&
      Class->getDestructor()->isVirtual() && !Class->isEffectivelyFinal();
  Out.when(Out.isTrue(Pointer, Types.pointerTo(Types.of(Type))), [&] {
    if (IsVirtual || allocatesItself(Type) ||
        (Class && IsArray && Shared.Behaviour.runsDestructor(Type)))
      destroyUnseen(Pointer, Type);
    else if (Class)
      destroy(Pointer, Type);
    Out.perform(Op::Release, ir::OpaqueType, {Pointer});
  });
}

} // namespace vintv::frontend
