#include "frontend/lower/DestructorLowering.h"

#include "frontend/Budgets.h"
#include "frontend/library/Models.h"
#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

void DestructorLowering::destroyMembers(Operand Place,
                                        const CXXRecordDecl *Class) {
  const TypeId Record = Types.of(typeOfRecord(Class));
  const SmallVector<const FieldDecl *> Fields(Class->fields());
  for (const FieldDecl *Field : llvm::reverse(Fields))
    if (Unit.Traits.runsDestructor(Field->getType()))
      destroy(Out.field(Record, Place, TypeTable::positionOf(Field)),
              Field->getType());
  for (const CXXBaseSpecifier &Base : llvm::reverse(Class->bases()))
    destroy(In.Casts.toBase(Place, typeOfRecord(Class), Base.getType()),
            Base.getType());
}

void DestructorLowering::destroyUnseen(Operand Place, QualType Type) {
  library::escapeMembers(In, Type);
  Out.unseen({Place}, "the destructor of '" + Types.spell(Type) + "'");
  // As that of a fatal message does.
  if (const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
      Class && Class->hasDefinition() && Class->getDestructor() &&
      Class->getDestructor()->isNoReturn() && !Class->isPolymorphic())
    Out.halt(ir::HaltKind::Throw);
}

void DestructorLowering::destroy(Operand Place, QualType Type) {
  const TypeId Whole = Types.of(Type);
  if (familyOf(Type) == Family::SmartPointer && !isShared(Type))
    return dispose(Out.load(Whole, Place), elementOf(Type),
                   typeArgumentsOf(Type).front()->isArrayType());
  if (!Unit.Traits.runsDestructor(Type))
    return;
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  const llvm::SaveAndRestore Nested(Depth, Depth + 1);
  if (Types[Whole].isSequence() && Depth <= budget::DestructorDepth &&
      !Type->isVariableArrayType()) {
    const ElementRange All = Out.contents(Whole, Place);
    return Out.repeat(All.Count, [&](Operand At, Label) {
      destroy(Out.offset(Types[Whole].Element, All.First, At), elementOf(Type));
    });
  }
  if (!Class || isInLibrary(Class) || !TypeTable::hasLayout(Class) ||
      Depth > budget::DestructorDepth)
    return destroyUnseen(Place, Type);
  if (const CXXDestructorDecl *Own = Class->getDestructor();
      Own && Own->isUserProvided())
    In.Calls.callDirectly(Own, {Place},
                          {Unit.Source.span(Cursor.location()), {{}}});
  destroyMembers(Place, Class);
}

void DestructorLowering::deleteExpression(const CXXDeleteExpr *Delete) {
  dispose(In.value(Delete->getArgument()), Delete->getDestroyedType(),
          Delete->isArrayForm());
}

void DestructorLowering::dispose(Operand Pointer, QualType Type, bool IsArray) {
  const CXXRecordDecl *Class =
      Type->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  const bool IsVirtual =
      Class && Class->hasDefinition() && Class->getDestructor() &&
      Class->getDestructor()->isVirtual() && !Class->isEffectivelyFinal();
  Out.when(Out.isTrue(Pointer, Types.pointerTo(Types.of(Type))), [&] {
    if (IsVirtual || allocatesItself(Type) ||
        (Class && IsArray && Unit.Traits.runsDestructor(Type)))
      destroyUnseen(Pointer, Type);
    else if (Class)
      destroy(Pointer, Type);
    Out.perform(Op::Release, ir::OpaqueType, {Pointer});
  });
}

} // namespace vintv::frontend
