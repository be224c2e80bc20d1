#include "frontend/Traits.h"

namespace vintv::frontend {

/// The class at the bottom of any arrays, if it is defined.
static const CXXRecordDecl *classIn(QualType Type) {
  const CXXRecordDecl *Class =
      Type->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  return Class && Class->hasDefinition() ? Class->getDefinition() : Class;
}

/// The bases and fields of a user's class; the arguments of a library's.
static SmallVector<QualType, 4> partsOf(const CXXRecordDecl *Class) {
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

bool Traits::remember(Memo &Answers, const Decl *Subject, bool Meanwhile,
                      llvm::function_ref<bool()> Compute) {
  const auto [Entry, IsNew] = Answers.try_emplace(Subject, Meanwhile);
  if (!IsNew)
    return Entry->second;
  const bool Answer = Compute();
  Answers[Subject] = Answer;
  return Answer;
}

/// The enumerations that a type is, or that the library has made it of.
static void collectEnumerations(QualType Type,
                                SmallVectorImpl<const TagDecl *> &Found) {
  Type = Type.getNonReferenceType();
  if (Type->isEnumeralType())
    Found.push_back(Type->getAsTagDecl()->getCanonicalDecl());
  else if (Type->isPointerType() || Type->isArrayType())
    collectEnumerations(elementOf(Type), Found);
  else if (familyOf(Type) != Family::None)
    for (const QualType Part : typeArgumentsOf(Type))
      collectEnumerations(Part, Found);
}

/// The library reads and prints no user type unless it is asked to by name.
static bool isStreaming(const FunctionDecl *Operator) {
  return Operator->getOverloadedOperator() == OO_LessLess ||
         Operator->getOverloadedOperator() == OO_GreaterGreater;
}

bool isFoundByOperand(const FunctionDecl *Function) {
  return isOneOf(identifierOf(Function),
                 {"swap", "iter_swap", "iter_move", "begin", "end", "rbegin",
                  "rend", "size", "make_error_code", "make_error_condition"});
}

void Traits::noteFunction(const FunctionDecl *Function) {
  if (const auto *Method = dyn_cast<CXXMethodDecl>(Function)) {
    if (identifierOf(Method->getParent()) != "formatter" ||
        identifierOf(Method) != "format")
      return;
  } else {
    if (Function->isOverloadedOperator())
      noteOperator(Function);
    if (isStreaming(Function))
      Streaming.push_back(Function);
    if (!isFoundByOperand(Function))
      return;
  }
  for (const ParmVarDecl *Parameter : Function->parameters())
    if (const TagDecl *Operand =
            Parameter->getType().getNonReferenceType()->getAsTagDecl())
      Overloads[Operand->getCanonicalDecl()].push_back(Function);
}

SmallVector<const FunctionDecl *, 2> Traits::overloadsOn(QualType Type) const {
  const TagDecl *Operand = Type->getAsTagDecl();
  SmallVector<const FunctionDecl *, 2> Found =
      Overloads.lookup(Operand ? Operand->getCanonicalDecl() : nullptr);
  if (const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
      Class && Class->hasDefinition())
    for (const CXXBaseSpecifier &Base : Class->bases())
      Found.append(overloadsOn(Base.getType()));
  return Found;
}

void Traits::noteOperator(const FunctionDecl *Operator) {
  SmallVector<const TagDecl *, 2> Operands;
  for (const ParmVarDecl *Parameter : Operator->parameters()) {
    if (const auto *Class = classIn(Parameter->getType().getNonReferenceType()))
      Operands.push_back(Class);
    if (!isStreaming(Operator))
      collectEnumerations(Parameter->getType(), Operands);
  }
  for (const TagDecl *Each : Operands)
    Operators[Each].push_back(Operator);
}

SmallVector<const FunctionDecl *, 2>
Traits::operatorsOnEnumerationsIn(QualType Type) const {
  SmallVector<const TagDecl *, 2> Enumerations;
  if (!Operators.empty())
    collectEnumerations(Type, Enumerations);
  SmallVector<const FunctionDecl *, 2> Found;
  for (const TagDecl *Each : Enumerations)
    Found.append(Operators.lookup(Each));
  return Found;
}

static bool copiesByHand(const CXXMethodDecl *Method) {
  const auto *Constructor = dyn_cast<CXXConstructorDecl>(Method);
  return Method->isUserProvided() &&
         (Constructor ? Constructor->isCopyOrMoveConstructor()
                      : Method->isCopyAssignmentOperator() ||
                            Method->isMoveAssignmentOperator());
}

bool Traits::isPlain(QualType Type) {
  const CXXRecordDecl *Class = classIn(Type);
  return !Class || remember(Plain, Class, true, [&] {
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
                        [&](QualType Part) { return isPlain(Part); });
  });
}

bool Traits::startsAsZero(QualType Type) {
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

bool Traits::runsDestructor(QualType Type) {
  const CXXRecordDecl *Class = classIn(Type);
  if (!Class || !Class->hasDefinition() || Class->hasTrivialDestructor())
    return false;
  return remember(Destructive, Class, false, [&] {
    if (familyOf(typeOfRecord(Class)) == Family::Function)
      return functionsOwnUserCode(Class->getASTContext());
    // A deleter of its own is code like a destructor.
    if (identifierOf(Class) == "unique_ptr" &&
        familyOf(typeOfRecord(Class)) == Family::Other)
      return true;
    // So is the `unlock` of a mutex of the user's.
    if (isInLibrary(Class) && identifierOf(Class).contains("lock"))
      return llvm::any_of(partsOf(Class), [](QualType Part) {
        return Part->isRecordType() && familyOf(Part) == Family::None;
      });
    const CXXDestructorDecl *Destructor = Class->getDestructor();
    if (!isInLibrary(Class) && Destructor && Destructor->isUserProvided() &&
        !Destructor->hasTrivialBody())
      return true;
    return llvm::any_of(partsOf(Class), [&](QualType Part) {
      // A smart pointer may own an object of any derived class.
      const CXXRecordDecl *Owned = classIn(Part);
      return runsDestructor(Part) ||
             (classNameOf(typeOfRecord(Class)).ends_with("_ptr") && Owned &&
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
      classNameOf(Type).ends_with("_ptr"))
    return true;
  const auto Holds = [&](QualType Part) { return holdsPointers(Part, Seen); };
  // The slots of virtual methods are pointers too.
  if (const CXXRecordDecl *Class = classIn(Type))
    return (!isInLibrary(Class) && Class->hasDefinition() &&
            Class->isPolymorphic()) ||
           llvm::any_of(partsOf(Class), Holds);
  return !isInLibrary(Record) &&
         llvm::any_of(Record->fields(), [&](const FieldDecl *Field) {
           return Holds(Field->getType());
         });
}

bool holdsPointers(QualType Type) {
  llvm::SmallPtrSet<const Decl *, 8> Seen;
  return holdsPointers(Type, Seen);
}

bool Traits::isPassiveLibraryClass(QualType Type) {
  const Family Kind = familyOf(Type);
  const CXXRecordDecl *Class = classIn(Type);
  const StringRef Name = classNameOf(Type);
  if (Kind == Family::Stream)
    return true;
  if (Kind == Family::Function ||
      isOneOf(Name, {"thread", "jthread", "any", "future", "shared_future",
                     "packaged_task", "move_only_function", "coroutine_handle",
                     "exception_ptr", "ref_view", "insert_iterator",
                     "front_insert_iterator"}))
    return false;
  // The hash of an `optional` or a `variant` calls those of its parts.
  if (Name.starts_with("__optional_hash") || Name.starts_with("__variant_hash"))
    return false;
  if (Name == "hash" && llvm::any_of(partsOf(Class), [](QualType Hashed) {
        return isOneOf(classNameOf(Hashed), {"optional", "variant"});
      }))
    return false;
  if (Kind == Family::Other && !isStandard(Class))
    return !Class->hasDefinition() || Class->isCLike();
  if (refersElsewhere(Kind))
    return isPassive(elementOf(Type));
  const bool IsOpaque = Kind == Family::Other || Kind == Family::Collection;
  // These own nothing, and only pass on the type of an element.
  const bool IsPolicy = isOneOf(Name, {"allocator", "default_delete", "less",
                                       "greater", "hash", "equal_to"});
  return llvm::all_of(partsOf(Class), [&](QualType Part) {
    // libc++ spells the iterators of its nodes with pointers to those nodes.
    if (Part->isPointerType() && Name.starts_with("__") &&
        (Part->isVoidPointerType() ||
         classNameOf(Part->getPointeeType()).starts_with("__")))
      return true;
    return isPassive(Part) && (!IsOpaque || IsPolicy || !holdsPointers(Part));
  });
}

bool Traits::isPassiveUserClass(const CXXRecordDecl *Class) {
  if (!Class->hasDefinition())
    return true;
  if (Class->isPolymorphic() ||
      llvm::any_of(Class->fields(), [&](const FieldDecl *Field) {
        return hasEffects(Field->getInClassInitializer());
      }))
    return false;
  const auto Acts = [&](const FunctionDecl *Function) {
    return hasEffects(Function);
  };
  for (const Decl *Member : Class->decls()) {
    const auto *Method =
        dyn_cast_or_null<CXXMethodDecl>(Member->getAsFunction());
    if (!Method || Method->getIdentifier() || Method->isImplicit() ||
        Method->isDefaulted() || Method->isDeleted())
      continue;
    const auto *Template = dyn_cast<FunctionTemplateDecl>(Member);
    if (Template ? llvm::any_of(Template->specializations(), Acts)
                 : Acts(Method))
      return false;
  }
  return llvm::none_of(Operators.lookup(Class),
                       [&](const FunctionDecl *Operator) {
                         return !isStreaming(Operator) && Acts(Operator);
                       }) &&
         llvm::all_of(partsOf(Class), [&](QualType Part) {
           return Part->isPointerType() || Part->isReferenceType() ||
                  isPassive(Part);
         });
}

bool Traits::isPassive(QualType Type) {
  Type = Type.getNonReferenceType();
  if (Type->isFunctionType() || Type->isFunctionPointerType() ||
      Type->isMemberFunctionPointerType())
    return false;
  if (llvm::any_of(operatorsOnEnumerationsIn(Type),
                   [&](const FunctionDecl *Each) { return hasEffects(Each); }))
    return false;
  const CXXRecordDecl *Class = classIn(Type);
  return !Class || remember(Passive, Class, true, [&] {
    return isInLibrary(Class) ? isPassiveLibraryClass(typeOfRecord(Class))
                              : isPassiveUserClass(Class);
  });
}

} // namespace vintv::frontend
