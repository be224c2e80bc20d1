// Finds the ways in which the users of a class can change its objects.
#include "frontend/Unit.h"

namespace vintv::frontend {

/// Whether a value of one type is, or holds as a field, one of the other. An
/// element counts only if it has a size of its own.
static bool contains(QualType Whole, QualType Part, const ASTContext &Context,
                     unsigned Depth = 0) {
  constexpr unsigned Deepest = 8;
  if (Depth == Deepest || Context.hasSameUnqualifiedType(Whole, Part))
    return true;
  if (Whole->isArrayType() || isContiguous(familyOf(Whole)))
    return !Part->isArithmeticType() &&
           contains(elementOf(Whole), Part, Context, Depth + 1);
  const RecordDecl *Record = Whole->getAsRecordDecl();
  return Record && llvm::any_of(Record->fields(), [&](const FieldDecl *Field) {
           return contains(Field->getType(), Part, Context, Depth + 1);
         });
}

/// Whether the method's result may let its caller write to a field.
static bool leaksField(const CXXMethodDecl *Method) {
  const QualType Result = Method->getReturnType();
  const CXXRecordDecl *Class = Method->getParent();
  if (const auto *Closure = Result->getAsCXXRecordDecl();
      (Closure && Closure->isLambda()) || familyOf(Result) == Family::Function)
    return true;
  QualType Pointee = Result->getPointeeType();
  if (familyOf(Result) == Family::Iterator || familyOf(Result) == Family::Span)
    Pointee = elementOf(Result);
  if (Pointee.isNull() || Pointee.isConstQualified())
    return false;
  // `return Items[I]` gives away no field, though one has the element's type.
  if (const auto *Body = dyn_cast_or_null<CompoundStmt>(Method->getBody());
      Body && Body->size() == 1 && Pointee->isArithmeticType())
    if (const auto *Only = dyn_cast<ReturnStmt>(Body->body_front()))
      if (isa<ArraySubscriptExpr, CXXOperatorCallExpr>(Only->getRetValue()))
        return false;
  return llvm::any_of(Class->fields(), [&](const FieldDecl *Field) {
    return contains(Field->getType(), Pointee, Class->getASTContext());
  });
}

static bool namesClass(QualType Type, const CXXRecordDecl *Class) {
  if (!Type->getPointeeType().isNull())
    Type = Type->getPointeeType();
  return !Type.isConstQualified() && Type->getAsCXXRecordDecl() == Class;
}

/// Whether a member lets code change an object other than through that
/// object's own methods.
static bool breaksSeal(const Decl *Member, const CXXRecordDecl *Class) {
  if (const auto *Field = dyn_cast<FieldDecl>(Member))
    return Field->getAccess() != AS_private &&
           !Field->getType().isConstQualified();
  if (const auto *Nested = dyn_cast<CXXRecordDecl>(Member))
    return !Nested->isImplicit() && Nested->hasDefinition() &&
           llvm::any_of(Nested->fields(), [&](const FieldDecl *Field) {
             return namesClass(Field->getType(), Class);
           });
  if (isa<FriendDecl, ClassTemplateDecl>(Member))
    return true;
  if (isa<FunctionTemplateDecl>(Member))
    return Member->getAccess() != AS_private;
  const auto *Method = dyn_cast<CXXMethodDecl>(Member);
  if (!Method || !Method->isUserProvided())
    return false;
  if (Method->isStatic() && namesClass(Method->getReturnType(), Class))
    return true;
  return (Method->getAccess() != AS_private && leaksField(Method)) ||
         llvm::any_of(Method->parameters(), [&](const ParmVarDecl *Parameter) {
           return namesClass(Parameter->getType(), Class);
         });
}

ir::Class describeClass(Unit &Shared, const CXXRecordDecl *Class) {
  ir::Class Made{.Type = Shared.Types.of(typeOfRecord(Class))};
  Made.IsSealed =
      llvm::none_of(
          Class->decls(),
          [&](const Decl *Member) { return breaksSeal(Member, Class); }) &&
      llvm::all_of(Class->bases(), [](const CXXBaseSpecifier &Base) {
        const auto *Parent = Base.getType()->getAsCXXRecordDecl();
        return Parent->getNumBases() == 0 && Parent->field_empty();
      });
  for (const CXXMethodDecl *Method : Class->methods()) {
    if (Method->isDeleted() || Method->isStatic() || Method->isPureVirtual() ||
        isa<CXXDestructorDecl>(Method))
      continue;
    const auto *Constructor = dyn_cast<CXXConstructorDecl>(Method);
    // A copy made member by member is as good as its original.
    if (!Method->isUserProvided() &&
        !(Constructor && Constructor->isDefaultConstructor()))
      continue;
    if (Constructor)
      Made.Constructors.push_back(Shared.function(Method));
    else if (Method->getAccess() != AS_private || Method->isVirtual())
      Made.PublicMethods.push_back(Shared.function(Method));
  }
  return Made;
}

} // namespace vintv::frontend
