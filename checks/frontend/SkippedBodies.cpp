#include "frontend/SkippedBodies.h"

#include "frontend/Overloads.h"
#include "frontend/Purity.h"

namespace vintv::frontend {

namespace {

/// Walks the types that a library template is given. It can name the user's
/// code only through those.
class TemplateFinder {
public:
  explicit TemplateFinder(const ASTContext &Context) : Context(Context) {}

  /// In its own template arguments, and in those of what it is declared in.
  bool findsAround(const DeclContext *Inner);
  bool finds(QualType Type);

private:
  bool finds(ArrayRef<TemplateArgument> Arguments);
  bool findsInClass(const CXXRecordDecl *Class);
  bool findsInMember(const Decl *Member);
  bool findsInCode(const Stmt *Code);
  bool hasTemplateForAnyType();

  const ASTContext &Context;
  llvm::DenseSet<const Decl *> Seen;
  std::optional<bool> HasTemplateForAnyType;
};

} // namespace

static bool isTemplateMember(const Decl *Member) {
  if (const auto *Friend = dyn_cast<FriendDecl>(Member))
    Member = Friend->getFriendDecl();
  return isa_and_nonnull<TemplateDecl>(Member);
}

static bool namesUserTemplate(const ParmVarDecl *Parameter) {
  const auto *Named = Parameter->getType()
                          .getNonReferenceType()
                          ->getAs<TemplateSpecializationType>();
  const auto *Template = dyn_cast_or_null<ClassTemplateDecl>(
      Named ? Named->getTemplateName().getAsTemplateDecl() : nullptr);
  return Template && !isInLibrary(Template);
}

/// Whether it holds a template that the library could find for a type that has
/// no template of its own: a free operator, or a specialization of `std::hash`.
static bool servesAnyType(const Decl *Declared) {
  if (isInLibrary(Declared))
    return false;
  if (const auto *Generic = dyn_cast<FunctionTemplateDecl>(Declared)) {
    const FunctionDecl *Function = Generic->getTemplatedDecl();
    return !isa<CXXMethodDecl>(Function) &&
           (Function->isOverloadedOperator() || isFoundByOperand(Function)) &&
           llvm::none_of(Function->parameters(), namesUserTemplate);
  }
  if (const auto *Special = dyn_cast<ClassTemplateSpecializationDecl>(Declared))
    return isInLibrary(Special->getSpecializedTemplate()) &&
           (Special->isTemplated() ||
            llvm::any_of(Special->decls(), isTemplateMember));
  return isa<NamespaceDecl, LinkageSpecDecl, ExportDecl>(Declared) &&
         llvm::any_of(cast<DeclContext>(Declared)->decls(), servesAnyType);
}

bool TemplateFinder::hasTemplateForAnyType() {
  if (!HasTemplateForAnyType)
    HasTemplateForAnyType =
        llvm::any_of(Context.getTranslationUnitDecl()->decls(), servesAnyType);
  return *HasTemplateForAnyType;
}

bool TemplateFinder::finds(ArrayRef<TemplateArgument> Arguments) {
  return llvm::any_of(Arguments, [&](const TemplateArgument &Each) {
    switch (Each.getKind()) {
    case TemplateArgument::Type:
      return finds(Each.getAsType());
    case TemplateArgument::Pack:
      return finds(Each.pack_elements());
    case TemplateArgument::Declaration:
      return finds(Each.getParamTypeForDecl());
    case TemplateArgument::Template:
      return !isInLibrary(Each.getAsTemplate().getAsTemplateDecl());
    default:
      return false;
    }
  });
}

bool TemplateFinder::findsAround(const DeclContext *Inner) {
  for (; Inner; Inner = Inner->getLexicalParent()) {
    if (const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(Inner);
        Class && (!isInLibrary(Class->getSpecializedTemplate()) ||
                  finds(Class->getTemplateArgs().asArray())))
      return true;
    const auto *Function = dyn_cast<FunctionDecl>(Inner);
    // A local class of the user's is instantiated whole, with its function.
    if (Function && !isInLibrary(Function))
      return false;
    if (const TemplateArgumentList *Arguments =
            Function ? Function->getTemplateSpecializationArgs() : nullptr;
        Arguments && finds(Arguments->asArray()))
      return true;
  }
  return false;
}

/// An initializer or a default argument instantiates nothing until it is used.
bool TemplateFinder::findsInCode(const Stmt *Code) {
  if (!Code)
    return false;
  const ValueDecl *Named = namedBy(Code);
  const auto *Function = dyn_cast_or_null<FunctionDecl>(Named);
  const auto *Variable = dyn_cast_or_null<VarDecl>(Named);
  const bool IsInstance =
      (Function && Function->isTemplateInstantiation()) ||
      (Variable && Variable->getTemplateInstantiationPattern());
  return (IsInstance && !isInLibrary(Named)) || findsAround(Function) ||
         llvm::any_of(Code->children(),
                      [&](const Stmt *Child) { return findsInCode(Child); });
}

bool TemplateFinder::findsInMember(const Decl *Member) {
  if (const auto *Alias = dyn_cast<TypedefNameDecl>(Member))
    return finds(Alias->getUnderlyingType());
  if (const auto *Field = dyn_cast<FieldDecl>(Member);
      Field && findsInCode(Field->getInClassInitializer()))
    return true;
  if (const auto *Method = dyn_cast<FunctionDecl>(Member);
      Method && llvm::any_of(defaultArgumentsOf(Method), [&](const Expr *Each) {
        return findsInCode(Each);
      }))
    return true;
  const auto *Typed = dyn_cast<ValueDecl>(Member);
  return isTemplateMember(Member) || (Typed && finds(Typed->getType()));
}

bool TemplateFinder::findsInClass(const CXXRecordDecl *Class) {
  // An inherited constructor, too, is written when it is first used.
  return Class->hasInheritedConstructor() ||
         llvm::any_of(Class->bases(),
                      [&](const CXXBaseSpecifier &Base) {
                        return finds(Base.getType());
                      }) ||
         llvm::any_of(Class->decls(),
                      [&](const Decl *Each) { return findsInMember(Each); });
}

bool TemplateFinder::finds(QualType Type) {
  if (const QualType Pointee = Type->getPointeeType(); !Pointee.isNull())
    return finds(Pointee);
  if (Type->isArrayType())
    return finds(elementOf(Type));
  if (const auto *Signature = Type->getAs<FunctionProtoType>())
    return finds(Signature->getReturnType()) ||
           llvm::any_of(Signature->param_types(),
                        [&](QualType Each) { return finds(Each); });
  const TagDecl *Tag = Type->getAsTagDecl();
  if (!Tag || !Seen.insert(Tag->getCanonicalDecl()).second)
    return false;
  if (findsAround(Tag))
    return true;
  const auto *Class = dyn_cast<CXXRecordDecl>(Tag);
  return !isInLibrary(Tag) &&
         (hasTemplateForAnyType() || (Class && Class->hasDefinition() &&
                                      findsInClass(Class->getDefinition())));
}

bool mayInstantiateUserCode(ArrayRef<const FunctionDecl *> Skipped) {
  if (Skipped.empty())
    return false;
  TemplateFinder Finder(Skipped.front()->getASTContext());
  return llvm::any_of(Skipped, [&](const FunctionDecl *Each) {
    return Finder.findsAround(Each) || Finder.finds(Each->getType());
  });
}

} // namespace vintv::frontend
