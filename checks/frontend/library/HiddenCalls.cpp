// The user's functions that the library may call where no model shows it. They
// escape, so that they are not judged for their visible callers alone.
#include "frontend/library/Callback.h"
#include "frontend/library/Models.h"

#include "llvm/ADT/SetVector.h"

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

/// Those that take one value, and make no copy.
static SmallVector<const FunctionDecl *, 2>
convertingConstructorsOf(const CXXRecordDecl *Class) {
  SmallVector<const FunctionDecl *, 2> Found;
  for (const Decl *Member : Class->decls()) {
    if (const auto *Generic = dyn_cast<FunctionTemplateDecl>(Member);
        Generic && isa<CXXConstructorDecl>(Generic->getTemplatedDecl()))
      llvm::append_range(Found, Generic->specializations());
    else if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Member);
             Constructor && !Constructor->isCopyOrMoveConstructor())
      Found.push_back(Constructor);
  }
  llvm::erase_if(Found, [](const FunctionDecl *Each) {
    return Each->param_empty() || Each->getMinRequiredArguments() > 1;
  });
  return Found;
}

bool escapeConversions(Lowering &In, const CallParts &Call) {
  if (!Call.Callee->getPrimaryTemplate())
    return false;
  llvm::SmallSetVector<const CXXRecordDecl *, 2> Targets;
  const auto AddTarget = [&](QualType Part) {
    if (const CXXRecordDecl *Class = classIn(Part);
        Class && !isInLibrary(Class) && !Class->isLambda())
      Targets.insert(Class);
  };
  llvm::SmallPtrSet<const Type *, 4> Values;
  if (const QualType Class = classOf(Call); !Class.isNull())
    visitWithin(Class, AddTarget);
  for (const Expr *Each : Call.Args) {
    const SmallVector<const FunctionDecl *, 1> Code = codeIn(Each);
    for (const FunctionDecl *Callback : Code) {
      // What a predicate says is only tested.
      if (const QualType Made = Callback->getReturnType();
          !Made->isBooleanType() && !Made->isVoidType())
        Values.insert(
            Made.getNonReferenceType().getCanonicalType().getTypePtr());
      for (const ParmVarDecl *Parameter : Callback->parameters())
        visitWithin(Parameter->getType(), AddTarget);
    }
    if (!Code.empty())
      continue;
    visitWithin(Each->getType(), [&](QualType Part) {
      AddTarget(Part);
      // These only hold or order the values, and their parts come too.
      if (!isModelled(familyOf(Part)) && classNameOf(Part) != "allocator" &&
          relationOf(Part) == Op::Nop)
        Values.insert(Part.getCanonicalType().getTypePtr());
    });
  }
  bool HasEffects = false;
  for (const CXXRecordDecl *Class : Targets)
    if (llvm::any_of(Values, [&](const Type *Each) {
          return classIn(QualType(Each, 0)) != Class;
        }))
      for (const FunctionDecl *Each : convertingConstructorsOf(Class)) {
        escape(In, Each);
        HasEffects |= In.Unit.Purity.isImpure(Each);
      }
  return HasEffects;
}

} // namespace vintv::frontend::library
