#include "frontend/TypeTraits.h"

#include "frontend/library/KnownLibrary.h"

namespace vintv::frontend {

const CXXRecordDecl *classIn(QualType Type) {
  const CXXRecordDecl *Class =
      Type->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  return Class && Class->hasDefinition() ? Class->getDefinition() : Class;
}

SmallVector<QualType, 4> partsOf(const CXXRecordDecl *Class) {
  if (isInLibrary(Class) && !Class->isLambda())
    return typeArgumentsOf(typeOfRecord(Class));
  SmallVector<QualType, 4> Parts;
  if (!Class->hasDefinition())
    return Parts;
  for (const CXXBaseSpecifier &Base : Class->bases())
    Parts.push_back(Base.getType());
  for (const FieldDecl *Field : Class->fields())
    Parts.push_back(Field->getType());
  return Parts;
}

static bool copiesByHand(const CXXMethodDecl *Method) {
  const auto *Constructor = dyn_cast<CXXConstructorDecl>(Method);
  return Method->isUserProvided() &&
         (Constructor ? Constructor->isCopyOrMoveConstructor()
                      : Method->isCopyAssignmentOperator() ||
                            Method->isMoveAssignmentOperator());
}

bool TypeTraits::isPlainCopy(QualType Type) {
  const CXXRecordDecl *Class = classIn(Type);
  return !Class || Answers.lookup(DeclQuestion::IsPlainCopy, Class, true, [&] {
    const Family Kind = familyOf(typeOfRecord(Class));
    if (refersElsewhere(Kind))
      return true;
    if (Kind == Family::Function)
      return !functionsOwnUserCode(Class->getASTContext());
    if (Kind == Family::SmartPointer)
      return false;
    if (Kind == Family::None &&
        (!Class->hasDefinition() || Class->isPolymorphic() ||
         llvm::any_of(Class->methods(), copiesByHand)))
      return false;
    return llvm::all_of(partsOf(Class),
                        [&](QualType Part) { return isPlainCopy(Part); });
  });
}

bool TypeTraits::startsAsZero(QualType Type) {
  const CXXRecordDecl *Class = classIn(Type);
  if (!Class)
    return true;
  const Family Kind = familyOf(typeOfRecord(Class));
  if (Kind != Family::None && Kind != Family::Tuple && Kind != Family::Array)
    return Kind != Family::Distribution;
  if (Kind == Family::None &&
      (!Class->hasDefinition() || Class->isPolymorphic() ||
       Class->hasInClassInitializer() ||
       Class->hasUserProvidedDefaultConstructor()))
    return false;
  return llvm::all_of(partsOf(Class),
                      [&](QualType Part) { return startsAsZero(Part); });
}

bool allocatesItself(QualType Type) {
  const CXXRecordDecl *Class = classIn(Type);
  if (!Class || !Class->hasDefinition() || isInLibrary(Class))
    return false;
  const auto Allocates = [](const CXXMethodDecl *Method) {
    return llvm::is_contained(
        {OO_New, OO_Array_New, OO_Delete, OO_Array_Delete},
        Method->getOverloadedOperator());
  };
  return anyInHierarchy(Class, [&](const CXXRecordDecl *Each) {
    return !isInLibrary(Each) && llvm::any_of(Each->methods(), Allocates);
  });
}

bool TypeTraits::runsDestructor(QualType Type) {
  const CXXRecordDecl *Class = classIn(Type);
  if (!Class || !Class->hasDefinition() || Class->hasTrivialDestructor())
    return false;
  return Answers.lookup(DeclQuestion::RunsDestructor, Class, false, [&] {
    if (familyOf(typeOfRecord(Class)) == Family::Function)
      return functionsOwnUserCode(Class->getASTContext());
    // It may run anything that it was given, as a lock does the user's
    // `unlock`.
    if (isInLibrary(Class) && !isSelfContained(typeOfRecord(Class)))
      return !isStandard(Class) || mayRunUserCode(typeOfRecord(Class));
    const CXXDestructorDecl *Destructor = Class->getDestructor();
    if (!isInLibrary(Class) && Destructor && Destructor->isUserProvided() &&
        !Destructor->hasTrivialBody())
      return true;
    return llvm::any_of(partsOf(Class), [&](QualType Part) {
      // A smart pointer may own an object of any derived class.
      const CXXRecordDecl *Owned = classIn(Part);
      return runsDestructor(Part) ||
             (familyOf(typeOfRecord(Class)) == Family::SmartPointer && Owned &&
              Owned->hasDefinition() &&
              (Owned->isPolymorphic() || allocatesItself(Part)) &&
              !isInLibrary(Owned));
    });
  });
}

static bool holdsPointers(QualType Type,
                          llvm::SmallPtrSetImpl<const Decl *> &Seen) {
  Type = QualType(Type->getBaseElementTypeUnsafe(), 0);
  if (Type->isPointerType() || Type->isReferenceType())
    return true;
  const RecordDecl *Record = Type->getAsRecordDecl();
  if (!Record || !Seen.insert(Record).second)
    return false;
  const Family Kind = familyOf(Type);
  if (refersElsewhere(Kind) || Kind == Family::Function ||
      Kind == Family::SmartPointer ||
      (Kind != Family::None && !isSelfContained(Type)))
    return true;
  const auto Holds = [&](QualType Part) { return holdsPointers(Part, Seen); };
  // The slots of virtual methods are pointers too.
  if (const CXXRecordDecl *Class = classIn(Type))
    return (!isInLibrary(Class) && Class->hasDefinition() &&
            Class->isPolymorphic()) ||
           llvm::any_of(partsOf(Class), Holds);
  return llvm::any_of(Record->fields(), [&](const FieldDecl *Field) {
    return Holds(Field->getType());
  });
}

bool holdsPointers(QualType Type) {
  llvm::SmallPtrSet<const Decl *, 8> Seen;
  return holdsPointers(Type, Seen);
}

} // namespace vintv::frontend
