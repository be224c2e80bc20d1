#include "frontend/templates/Survey.h"

#include "frontend/Budgets.h"
#include "frontend/library/Library.h"
#include "frontend/templates/Operations.h"
#include "frontend/templates/Resemblance.h"

namespace vintv::frontend {

TemplateSurvey::TemplateSurvey(ASTContext &Context) {
  if (Context.getLangOpts().CPlusPlus)
    for (Decl *Each : Context.getTranslationUnitDecl()->decls())
      visit(Each);
  for (FunctionDecl *Pattern : Patterns)
    forEachNode(Pattern->getBody(), [&](const Stmt *Node) {
      if (const auto *Call = dyn_cast<CallExpr>(Node);
          Call && nameCalledBy(Call))
        Calls[nameCalledBy(Call)].emplace_back(Call, Pattern);
    });
}

void TemplateSurvey::noteInstance(const FunctionDecl *Instance) {
  if (const FunctionDecl *Pattern = Instance->getTemplateInstantiationPattern())
    Used.insert(Pattern->getCanonicalDecl());
}

void TemplateSurvey::visitFunction(FunctionDecl *Function) {
  if (!Function->isTemplated()) {
    if (Function->hasBody())
      noteInstance(Function);
  } else if (Function->doesThisDeclarationHaveABody() && Function->getBody() &&
             !Function->isDefaulted() && !Function->isConsteval()) {
    Patterns.insert(Function);
  }
}

void TemplateSurvey::visit(Decl *Declared) {
  if (!Declared || Declared->isInvalidDecl() || isInLibrary(Declared))
    return;
  const auto VisitAll = [&](const auto &Declarations) {
    for (Decl *Each : Declarations)
      visit(Each);
  };
  if (auto *Function = dyn_cast<FunctionDecl>(Declared)) {
    visitFunction(Function);
  } else if (auto *Generic = dyn_cast<FunctionTemplateDecl>(Declared)) {
    visitFunction(Generic->getTemplatedDecl());
    VisitAll(Generic->specializations());
  } else if (auto *Template = dyn_cast<ClassTemplateDecl>(Declared)) {
    // A class that befriends its own template has a declaration of it.
    if (Template->getFriendObjectKind() != Decl::FOK_None)
      return;
    visit(Template->getTemplatedDecl());
    VisitAll(Template->specializations());
  } else if (auto *Class = dyn_cast<CXXRecordDecl>(Declared)) {
    const bool IsInstance =
        !Class->isTemplated() && Class->getTemplateInstantiationPattern();
    if (Class->isThisDeclarationADefinition() && !Class->isLambda() &&
        (!IsInstance || Instances.insert(Class)))
      VisitAll(Class->decls());
  } else if (const auto *Friend = dyn_cast<FriendDecl>(Declared)) {
    visit(Friend->getFriendDecl());
  } else if (isa<NamespaceDecl, LinkageSpecDecl, ExportDecl>(Declared)) {
    VisitAll(cast<DeclContext>(Declared)->decls());
  }
}

SmallVector<FunctionDecl *>
TemplateSurvey::callersOf(const FunctionDecl *Pattern) const {
  SmallVector<FunctionDecl *> Callers;
  if (const auto Found = Calls.find(Pattern->getDeclName());
      Found != Calls.end())
    for (const auto &[Call, Caller] : Found->second)
      if (Caller != Pattern && mayCall(Call, Pattern))
        Callers.push_back(Caller);
  return Callers;
}

std::vector<FunctionDecl *> TemplateSurvey::unchecked() const {
  std::vector<FunctionDecl *> Found;
  llvm::copy_if(Patterns, std::back_inserter(Found),
                [&](const FunctionDecl *Each) {
                  return !isUsed(Each) && looksLikeIntervalFunction(Each);
                });
  return Found;
}

void TemplateSurvey::addWithCallers(FunctionDecl *Pattern,
                                    llvm::SmallPtrSetImpl<const Decl *> &Seen,
                                    std::vector<FunctionDecl *> &Order) const {
  if (isUsed(Pattern) || !Seen.insert(Pattern).second)
    return;
  for (FunctionDecl *Caller : callersOf(Pattern))
    addWithCallers(Caller, Seen, Order);
  Order.push_back(Pattern);
}

std::vector<FunctionDecl *> TemplateSurvey::worthInstantiating() const {
  llvm::SmallPtrSet<const Decl *, 16> Seen;
  std::vector<FunctionDecl *> Order;
  for (FunctionDecl *Each : unchecked())
    addWithCallers(Each, Seen, Order);
  return Order;
}

SmallVector<FunctionDecl *> missingMembersOf(const CXXRecordDecl *Instance) {
  const auto IsPrivateArray = [](const FieldDecl *Field) {
    const QualType Type = Field->getType();
    return Field->getAccess() == AS_private &&
           (Type->isObjectPointerType() || Type->isArrayType() ||
            isContiguous(familyOf(Type)) ||
            familyOf(Type) == Family::SmartPointer);
  };
  if (Instance->getTemplateSpecializationKind() != TSK_ImplicitInstantiation ||
      llvm::none_of(Instance->fields(), IsPrivateArray))
    return {};
  SmallVector<FunctionDecl *> Missing;
  bool IsUsed = false;
  for (CXXMethodDecl *Method : Instance->methods()) {
    const FunctionDecl *Pattern = Method->getTemplateInstantiationPattern();
    if (!Method->isUserProvided() || !Pattern || !Pattern->getBody())
      continue;
    IsUsed |= Method->hasBody();
    if (!Method->hasBody() && Method->isInstance() && !Method->isConsteval() &&
        (Method->getAccess() != AS_private || isa<CXXConstructorDecl>(Method)))
      Missing.push_back(Method);
  }
  if (!IsUsed || Missing.size() > budget::MostMissingMembers)
    return {};
  return Missing;
}

} // namespace vintv::frontend
