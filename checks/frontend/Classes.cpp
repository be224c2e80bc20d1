#include "frontend/Classes.h"

#include "frontend/Budgets.h"

namespace vintv::frontend {

/// Whether a value of one type is, or holds as a field, one of the other. An
/// element counts only if it has a size of its own.
static bool contains(QualType Whole, QualType Part, const ASTContext &Context,
                     unsigned Depth = 0) {
  if (Depth == budget::TypeDepth || Context.hasSameUnqualifiedType(Whole, Part))
    return true;
  if (Whole->isArrayType() || isContiguous(familyOf(Whole)))
    return !Part->isArithmeticType() &&
           contains(elementOf(Whole), Part, Context, Depth + 1);
  const RecordDecl *Record = Whole->getAsRecordDecl();
  return Record && llvm::any_of(Record->fields(), [&](const FieldDecl *Field) {
           return contains(Field->getType(), Part, Context, Depth + 1);
         });
}

/// Whether a value of the type may let its holder write to a field of the
/// class.
static bool leadsInto(QualType Type, const CXXRecordDecl *Class,
                      unsigned Depth = 0) {
  const Family Kind = familyOf(Type);
  QualType Pointee = Type->getPointeeType();
  if (refersElsewhere(Kind))
    Pointee = elementOf(Type);
  if (!Pointee.isNull())
    return !Pointee.isConstQualified() &&
           (Pointee->isVoidType() ||
            llvm::any_of(Class->fields(), [&](const FieldDecl *Field) {
              return contains(Field->getType(), Pointee,
                              Class->getASTContext());
            }));
  const CXXRecordDecl *Record =
      Type->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  if (!Record || !Record->hasDefinition() || Record == Class)
    return false;
  if (Depth == budget::TypeDepth || Record->isLambda() ||
      Kind == Family::Function)
    return true;
  const auto Leads = [&](QualType Part) {
    return leadsInto(Part, Class, Depth + 1);
  };
  if (isInLibrary(Record))
    return llvm::any_of(typeArgumentsOf(typeOfRecord(Record)), Leads);
  return llvm::any_of(Record->bases(),
                      [&](const CXXBaseSpecifier &Base) {
                        return Leads(Base.getType());
                      }) ||
         llvm::any_of(Record->fields(), [&](const FieldDecl *Field) {
           return Leads(Field->getType());
         });
}

/// Whether the method may hand its caller a way to write to a field.
static bool leaksField(const CXXMethodDecl *Method) {
  const CXXRecordDecl *Class = Method->getParent();
  for (const ParmVarDecl *Parameter : Method->parameters()) {
    const QualType Given = Parameter->getType()->getPointeeType();
    const auto *Code =
        Given.isNull() ? nullptr : Given->getAs<FunctionProtoType>();
    if (const QualType Held = Parameter->getType().getNonReferenceType();
        familyOf(Held) == Family::Function)
      Code = typeArgumentsOf(Held).front()->getAs<FunctionProtoType>();
    if (Code ? llvm::any_of(
                   Code->getParamTypes(),
                   [&](QualType Each) { return leadsInto(Each, Class); })
             : !Given.isNull() && !Given.isConstQualified() &&
                   leadsInto(Given, Class))
      return true;
  }
  // `return Items[I]` gives away no field, though one has the element's type.
  const QualType Result = Method->getReturnType();
  if (const auto *Body = dyn_cast_or_null<CompoundStmt>(Method->getBody());
      Body && Body->size() == 1 &&
      Result.getNonReferenceType()->isArithmeticType())
    if (const auto *Only = dyn_cast<ReturnStmt>(Body->body_front()))
      if (isa<ArraySubscriptExpr, CXXOperatorCallExpr>(Only->getRetValue()))
        return false;
  return leadsInto(Result, Class);
}

static bool namesClass(QualType Type, const CXXRecordDecl *Class) {
  if (!Type->getPointeeType().isNull())
    Type = Type->getPointeeType();
  return !Type.isConstQualified() && Type->getAsCXXRecordDecl() == Class;
}

/// Whether the function takes or makes objects of the class that it may change.
static bool handlesObjects(const CXXMethodDecl *Method,
                           const CXXRecordDecl *Class) {
  return ((Method->isStatic() || Method->getParent() != Class) &&
          namesClass(Method->getReturnType(), Class)) ||
         llvm::any_of(Method->parameters(), [&](const ParmVarDecl *Parameter) {
           return namesClass(Parameter->getType(), Class);
         });
}

/// Whether a member lets code change an object other than through that
/// object's own methods.
static bool breaksSeal(const Decl *Member, const CXXRecordDecl *Class) {
  if (const auto *Field = dyn_cast<FieldDecl>(Member))
    return Field->getAccess() != AS_private &&
           !Field->getType().isConstQualified();
  if (const auto *Nested = dyn_cast<CXXRecordDecl>(Member))
    // Its code sees the private fields too.
    return !Nested->isImplicit() && !Nested->isLambda() &&
           (!Nested->hasDefinition() ||
            llvm::any_of(
                Nested->getDefinition()->decls(), [&](const Decl *Inner) {
                  if (const auto *Field = dyn_cast<FieldDecl>(Inner))
                    return namesClass(Field->getType(), Class);
                  if (const auto *Method = dyn_cast<CXXMethodDecl>(Inner))
                    return handlesObjects(Method, Class);
                  return isa<TemplateDecl>(Inner) ||
                         (isa<CXXRecordDecl>(Inner) &&
                          breaksSeal(Inner, Class));
                }));
  if (isa<FriendDecl, ClassTemplateDecl>(Member))
    return true;
  if (isa<FunctionTemplateDecl>(Member))
    return Member->getAccess() != AS_private;
  const auto *Method = dyn_cast<CXXMethodDecl>(Member);
  if (!Method || !Method->isUserProvided())
    return false;
  return handlesObjects(Method, Class) ||
         (Method->getAccess() != AS_private && leaksField(Method));
}

ir::Class describeClass(TranslationUnit &Unit, const CXXRecordDecl *Class) {
  ir::Class Made{.Type = Unit.Types.of(typeOfRecord(Class))};
  const bool HasPlainBases =
      llvm::all_of(Class->bases(), [](const CXXBaseSpecifier &Base) {
        const auto *Parent = Base.getType()->getAsCXXRecordDecl();
        return Parent->getNumBases() == 0 && Parent->field_empty();
      });
  Made.IsSealed =
      HasPlainBases && llvm::none_of(Class->decls(), [&](const Decl *Member) {
        return breaksSeal(Member, Class);
      });
  Made.IsEncapsulated =
      llvm::all_of(
          Class->decls(),
          [&](const Decl *Member) {
            const auto *Method = dyn_cast<CXXMethodDecl>(Member);
            if (Method && Method->isInstance() && Method->isUserProvided())
              return Method->getAccess() == AS_private || !leaksField(Method);
            return !breaksSeal(Member, Class);
          }) &&
      HasPlainBases;
  if (Class->needsImplicitDefaultConstructor())
    Made.Constructors.push_back(Unit.defaultConstructor(Class));
  for (const CXXMethodDecl *Method : Class->methods()) {
    if (Method->isDeleted() || Method->isStatic() || Method->isPureVirtual() ||
        isa<CXXDestructorDecl>(Method) ||
        Unit.Guessed.Uncallable.contains(Method))
      continue;
    const auto *Constructor = dyn_cast<CXXConstructorDecl>(Method);
    // A copy made member by member is as good as its original.
    if (!Method->isUserProvided() &&
        !(Constructor && Constructor->isDefaultConstructor()))
      continue;
    if (Constructor)
      Made.Constructors.push_back(Method->isUserProvided() || Method->hasBody()
                                      ? Unit.function(Method)
                                      : Unit.defaultConstructor(Class));
    else if (Method->getAccess() != AS_private || Method->isVirtual())
      Made.PublicMethods.push_back(Unit.function(Method));
  }
  return Made;
}

} // namespace vintv::frontend
