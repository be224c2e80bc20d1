#include "frontend/stated/NameLookup.h"

namespace vintv::frontend {

Declarations lookUpMember(const DeclContext *Owner, StringRef Name) {
  Declarations Found;
  for (const NamedDecl *Each :
       Owner->lookup(&Owner->getParentASTContext().Idents.get(Name)))
    Found.push_back(Each->getUnderlyingDecl());
  const auto *Class = dyn_cast<CXXRecordDecl>(Owner);
  if (Class && Class->hasDefinition())
    for (const CXXBaseSpecifier &Base : Class->bases())
      if (const auto *Inherited = Base.getType()->getAsCXXRecordDecl();
          Inherited && Found.empty())
        Found = lookUpMember(Inherited, Name);
  return Found;
}

static const NamedDecl *lookUpLocal(const FunctionDecl *Function,
                                    const NameScope &Scope, StringRef Name) {
  const SourceManager &Sources = Function->getASTContext().getSourceManager();
  const NamedDecl *Found = nullptr;
  const FunctionDecl *Naming =
      Function == Scope.Function ? Scope.Declaration : Function;
  for (const auto [Written, Own] :
       llvm::zip(Naming->parameters(), Function->parameters()))
    if (identifierOf(Written) == Name)
      Found = Own;
  for (const Decl *Each : Function->decls())
    if (const auto *Local = dyn_cast<VarDecl>(Each);
        Local && !isa<ParmVarDecl>(Local) && identifierOf(Local) == Name &&
        Sources.isBeforeInTranslationUnit(
            Sources.getExpansionLoc(Local->getLocation()),
            Sources.getExpansionLoc(Scope.Where)))
      Found = Local;
  return Found;
}

/// The constant that a template's parameter stands for is not kept by name.
static const NamedDecl *lookUpTemplateParameter(const DeclContext *Owner,
                                                StringRef Name) {
  const TemplateDecl *Template = nullptr;
  if (const auto *Function = dyn_cast<FunctionDecl>(Owner))
    Template = Function->getPrimaryTemplate();
  else if (const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(Owner))
    Template = Class->getSpecializedTemplate();
  if (Template)
    for (const NamedDecl *Each : *Template->getTemplateParameters())
      if (identifierOf(Each) == Name)
        return Each;
  return nullptr;
}

static Declarations lookUpUnqualified(const NameScope &Scope, StringRef Name) {
  for (const DeclContext *Owner = Scope.Function; Owner;
       Owner = Owner->getParent()) {
    Declarations Found;
    if (const auto *Function = dyn_cast<FunctionDecl>(Owner)) {
      if (const NamedDecl *Local = lookUpLocal(Function, Scope, Name))
        return {Local};
    } else if (Owner->isRecord() || Owner->isFileContext()) {
      Found = lookUpMember(Owner, Name);
    }
    if (const NamedDecl *Parameter = lookUpTemplateParameter(Owner, Name))
      return {Parameter};
    if (Owner->isFileContext())
      for (const UsingDirectiveDecl *Used : Owner->using_directives())
        if (Found.empty())
          Found = lookUpMember(Used->getNominatedNamespace(), Name);
    if (!Found.empty())
      return Found;
  }
  return {};
}

Declarations lookUpName(const NameScope &Scope, StringRef Name) {
  if (!Name.contains("::"))
    return lookUpUnqualified(Scope, Name);
  const auto [Qualifier, Last] = Name.rsplit("::");
  const Declarations Outer = lookUpName(Scope, Qualifier);
  if (Outer.empty())
    return {};
  const NamedDecl *Named = Outer.front();
  if (const auto *Alias = dyn_cast<TypedefNameDecl>(Named))
    Named = Alias->getUnderlyingType()->getAsTagDecl();
  // What is no scope here, such as a template's parameter, may still be one.
  return isa_and_nonnull<NamespaceDecl, TagDecl>(Named)
             ? lookUpMember(cast<DeclContext>(Named), Last)
             : Outer;
}

bool isTest(const NameScope &Scope, const Phrase &Any) {
  if (Any.Kind != Phrase::Form::Call)
    return Any.isComparison() || Any.isBinary("&&") || Any.isBinary("||") ||
           (Any.Kind == Phrase::Form::Unary && Any.Text == "!");
  return Any.Parts[0].Kind == Phrase::Form::Name &&
         llvm::any_of(
             lookUpName(Scope, Any.Parts[0].Text), [](const NamedDecl *Each) {
               const FunctionDecl *Function = Each->getAsFunction();
               return Function && Function->getReturnType()->isBooleanType();
             });
}

const CXXRecordDecl *classOfThis(const FunctionDecl *Function) {
  for (const DeclContext *Owner = Function; Owner; Owner = Owner->getParent())
    if (const auto *Method = dyn_cast<CXXMethodDecl>(Owner);
        Method && !isLambdaCallOperator(Method))
      return Method->getParent();
  return nullptr;
}

} // namespace vintv::frontend
