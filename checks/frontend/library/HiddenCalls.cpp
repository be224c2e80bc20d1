// The user's functions that the library may call where no model shows it. They
// escape, so that they are not judged for their visible callers alone.
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

static bool mayBeCalled(const FunctionDecl *Member, bool Constructs) {
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Member))
    return Constructs || Constructor->isCopyOrMoveConstructor() ||
           Constructor->isDefaultConstructor();
  return !Member->getIdentifier() &&
         Member->getOverloadedOperator() != OO_Subscript;
}

static void escapeBody(Lowering &In, const FunctionDecl *Function) {
  if (Function->hasBody() && !Function->isTemplated() &&
      !isLibraryFunction(Function))
    In.Out.escape(In.Out.compute(Op::CodeAddress, ir::CodeType, ir::CodeType,
                                 {}, In.Unit.function(Function)));
}

/// For an expression that belongs to no function, and that the library may use.
static void escapeCallees(Lowering &In, const Stmt *Code) {
  if (!Code)
    return;
  if (const auto *Callee = dyn_cast_or_null<FunctionDecl>(namedBy(Code));
      Callee && !Callee->isTrivial())
    escapeBody(In, Callee);
  if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(Code))
    escapeCallees(In, Default->getExpr());
  if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(Code))
    escapeCallees(In, Default->getExpr());
  for (const Stmt *Child : Code->children())
    escapeCallees(In, Child);
}

void escapeDefaults(Lowering &In, const FunctionDecl *Function) {
  for (const Expr *Each : defaultArgumentsOf(Function))
    escapeCallees(In, Each);
}

void escape(Lowering &In, const FunctionDecl *Function) {
  if (!Function->isDefaulted())
    escapeBody(In, Function);
  escapeDefaults(In, Function);
}

static void escapeMembers(Lowering &In, QualType Type, bool Constructs,
                          llvm::SmallPtrSetImpl<const Decl *> &Seen) {
  for (const FunctionDecl *Operator :
       In.Unit.Overloads.operatorsOnEnumerationsIn(Type))
    escape(In, Operator);
  const CXXRecordDecl *Class = Type.getNonReferenceType()
                                   ->getBaseElementTypeUnsafe()
                                   ->getAsCXXRecordDecl();
  if (!Class || !Seen.insert(Class).second)
    return;
  if (isInLibrary(Class)) {
    for (const QualType Part : typeArgumentsOf(typeOfRecord(Class)))
      escapeMembers(In,
                    Part->isPointerType() && familyOf(Type) == Family::Iterator
                        ? Part->getPointeeType()
                        : Part,
                    Constructs, Seen);
    return;
  }
  if (!Class->hasDefinition())
    return;
  Class = Class->getDefinition();
  for (const Decl *Member : Class->decls()) {
    const FunctionDecl *Function = Member->getAsFunction();
    if (!Function || !mayBeCalled(Function, Constructs))
      continue;
    if (const auto *Generic = dyn_cast<FunctionTemplateDecl>(Member))
      for (const FunctionDecl *Each : Generic->specializations())
        escape(In, Each);
    else
      escape(In, Function);
  }
  for (const FunctionDecl *Operator : In.Unit.Overloads.operatorsOn(Class))
    escape(In, Operator);
  if (Class->isLambda())
    return;
  for (const CXXBaseSpecifier &Base : Class->bases())
    escapeMembers(In, Base.getType(), false, Seen);
  for (const FieldDecl *Field : Class->fields()) {
    if (!Class->hasUserProvidedDefaultConstructor())
      escapeCallees(In, Field->getInClassInitializer());
    if (!Field->getType()->isReferenceType())
      escapeMembers(In, Field->getType(), false, Seen);
  }
}

void escapeMembers(Lowering &In, QualType Type, bool Constructs) {
  llvm::SmallPtrSet<const Decl *, 8> Seen;
  escapeMembers(In, Type, Constructs, Seen);
}

} // namespace vintv::frontend::library
