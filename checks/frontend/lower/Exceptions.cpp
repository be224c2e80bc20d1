#include "frontend/lower/Exceptions.h"

#include "ir/Exceptions.h"

#include "clang/AST/CXXInheritance.h"

namespace vintv::frontend {

/// The same in every file that can name the type.
static std::string exceptionName(const ASTContext &Context, QualType Type) {
  Type = Type.getNonReferenceType().getCanonicalType().getUnqualifiedType();
  std::string Name = Type.getAsString(Context.getPrintingPolicy());
  if (const TagDecl *Tag = Type->getAsTagDecl();
      Tag && !Tag->isExternallyVisible())
    Name += " at " + Tag->getCanonicalDecl()->getLocation().printToString(
                         Context.getSourceManager());
  std::ranges::replace(Name, ir::exceptions::Separator, ',');
  const bool Converts = Type->isPointerType() || Type->isNullPtrType() ||
                        Type->isMemberPointerType();
  return Converts ? ir::exceptions::Pointer.str() + Name : Name;
}

/// The type, and its bases that are public and not ambiguous.
static std::string handledAs(const ASTContext &Context, QualType Thrown) {
  std::string Names = exceptionName(Context, Thrown);
  const CXXRecordDecl *Class = Thrown->getAsCXXRecordDecl();
  anyInHierarchy(Class, [&](const CXXRecordDecl *Base) {
    CXXBasePaths Paths;
    const QualType Type = typeOfRecord(Base);
    if (Class->isDerivedFrom(Base, Paths) &&
        !Paths.isAmbiguous(Context.getCanonicalType(Type)) &&
        llvm::is_contained(
            llvm::map_range(
                Paths, [](const CXXBasePath &Path) { return Path.Access; }),
            AS_public))
      Names += ir::exceptions::Separator + exceptionName(Context, Type);
    return false;
  });
  return Names;
}

void announceThrow(Lowering &In, StringRef Types) {
  In.Out.perform(Op::Catches, ir::OpaqueType, {}, In.Unit.Texts.intern(Types));
}

void announceThrow(Lowering &In, const CXXThrowExpr *Throw) {
  if (const std::optional<Operand> Handle = In.Env.valueOf(Throw))
    return In.Out.perform(Op::Catches, ir::OpaqueType, {*Handle},
                          In.Unit.Texts.intern(""));
  // The object is not kept, so its destructor could not run at the right time.
  if (const Expr *Thrown = Throw->getSubExpr();
      Thrown && !In.Unit.Traits.runsDestructor(Thrown->getType()))
    announceThrow(In, handledAs(In.Context, Thrown->getType()));
}

static void bindRethrows(Lowering &In, const Stmt *Code, Operand Handle) {
  if (const auto *Throw = dyn_cast<CXXThrowExpr>(Code);
      Throw && !Throw->getSubExpr())
    In.Env.setValue(Throw, Handle);
  for (const Stmt *Child : Code->children())
    if (Child)
      bindRethrows(In, Child, Handle);
}

/// The handlers of a constructor or a destructor also cover its members, and
/// throw again at their end.
static bool triesMembers(const FunctionDecl *Function) {
  return isa<CXXConstructorDecl, CXXDestructorDecl>(Function) &&
         isa_and_nonnull<CXXTryStmt>(Function->getBody());
}

/// A jump into a loop may put other code between a `Try` and its handlers.
static bool hasPlainHandlers(const FunctionDecl *Function) {
  return Function && !triesMembers(Function) &&
         llvm::none_of(Function->decls(), llvm::IsaPred<LabelDecl>);
}

Operand testHandler(Lowering &In, const CXXCatchStmt *Handler) {
  const QualType Caught = Handler->getCaughtType();
  const CXXRecordDecl *Copied =
      Caught.isNull() ? nullptr : Caught->getAsCXXRecordDecl();
  std::string Name = Caught.isNull() ? ir::exceptions::Any.str()
                                     : exceptionName(In.Context, Caught);
  if (!hasPlainHandlers(In.Env.function()) ||
      (Copied && Copied->hasUserDeclaredCopyConstructor() &&
       !isInLibrary(Copied)))
    Name = ir::exceptions::Unfollowed;
  const Operand Handle = In.Out.compute(Op::Catches, ir::IntType, ir::IntType,
                                        {}, In.Unit.Texts.intern(Name));
  bindRethrows(In, Handler->getHandlerBlock(), Handle);
  return Handle;
}

/// Whether the program ends instead, or the code that unwinds the function only
/// stands for what is really destroyed: its result, or the parts that a
/// constructor has made so far.
static bool cannotBeUnwound(Lowering &In, const FunctionDecl *Function) {
  const auto RunsDestructor = [&](QualType Type) {
    return In.Unit.Traits.runsDestructor(Type);
  };
  const auto *Constructor = dyn_cast<CXXConstructorDecl>(Function);
  return !mayThrow(Function->getType(), In.Context) || triesMembers(Function) ||
         isa<CXXDestructorDecl>(Function) ||
         RunsDestructor(Function->getReturnType()) ||
         (Constructor &&
          (Constructor->isDelegatingConstructor() ||
           llvm::any_of(partsOf(Constructor->getParent()), RunsDestructor)));
}

void markIfExceptionsStop(Lowering &In, const FunctionDecl *Function) {
  if (In.Context.getLangOpts().CXXExceptions && cannotBeUnwound(In, Function))
    announceThrow(In, ir::exceptions::Unfollowed);
}

} // namespace vintv::frontend
