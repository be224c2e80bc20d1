#include "frontend/templates/Instantiator.h"

#include "frontend/library/Library.h"
#include "frontend/templates/Operations.h"

#include "clang/Sema/Sema.h"
#include "clang/Sema/TemplateDeduction.h"

namespace vintv::frontend {

Instantiator::Instantiator(Sema &Actions)
    : Actions(Actions), Where(Actions.SourceMgr.getLocForEndOfFile(
                            Actions.SourceMgr.getMainFileID())),
      Shown(Actions.Diags.getClient()), Owned(Actions.Diags.takeClient()) {
  Actions.Diags.setClient(this, /*ShouldOwnClient=*/false);
  Actions.Diags.setIgnoreAllWarnings(true);
  // Clang has let go of it, but declares builtins there as it needs them.
  Actions.TUScope = Actions.getCurScope();
}

Instantiator::~Instantiator() {
  Actions.TUScope = nullptr;
  Actions.Diags.setClient(Shown,
                          /*ShouldOwnClient=*/Owned.release() != nullptr);
}

void Instantiator::HandleDiagnostic(DiagnosticsEngine::Level Level,
                                    const Diagnostic &Problem) {
  DiagnosticConsumer::HandleDiagnostic(Level, Problem);
  if (Level >= DiagnosticsEngine::Error)
    for (const Sema::CodeSynthesisContext &Each : Actions.CodeSynthesisContexts)
      if (Each.Entity)
        Broken.insert(Each.Entity->getCanonicalDecl());
}

void Instantiator::reject(const FunctionDecl *Instance) {
  Broken.insert(Instance->getCanonicalDecl());
}

TemplateArgumentListInfo
Instantiator::listOf(ArrayRef<TemplateArgument> Arguments) {
  // After a fatal error, Clang would instantiate nothing more.
  Actions.Diags.Reset(/*soft=*/true);
  TemplateArgumentListInfo List(Where, Where);
  for (const TemplateArgument &Each : Arguments)
    List.addArgument(
        Actions.getTrivialTemplateArgumentLoc(Each, QualType(), Where));
  return List;
}

bool Instantiator::complete(CXXRecordDecl *Class) {
  return Actions.isCompleteType(Where, typeOfRecord(Class)) &&
         !Class->isInvalidDecl() && !Broken.contains(Class->getCanonicalDecl());
}

CXXRecordDecl *Instantiator::instantiate(ClassTemplateDecl *Template,
                                         ArrayRef<TemplateArgument> Arguments) {
  TemplateArgumentListInfo List = listOf(Arguments);
#if CLANG_VERSION_MAJOR >= 22
  const QualType Type = Actions.CheckTemplateIdType(
      ElaboratedTypeKeyword::None, TemplateName(Template), Where, List,
      /*Scope=*/nullptr, /*ForNestedNameSpecifier=*/false);
#else
  const QualType Type =
      Actions.CheckTemplateIdType(TemplateName(Template), Where, List);
#endif
  CXXRecordDecl *Class = Type.isNull() ? nullptr : Type->getAsCXXRecordDecl();
  return Class && complete(Class) ? Class->getDefinition() : nullptr;
}

FunctionDecl *Instantiator::instantiate(FunctionTemplateDecl *Template,
                                        ArrayRef<TemplateArgument> Arguments) {
  TemplateArgumentListInfo List = listOf(Arguments);
  sema::TemplateDeductionInfo Why(Where);
  FunctionDecl *Instance = nullptr;
  return Actions.DeduceTemplateArguments(Template, &List, Instance, Why) ==
                 TemplateDeductionResult::Success
             ? Instance
             : nullptr;
}

bool Instantiator::leadsToError(
    const FunctionDecl *Function,
    llvm::SmallPtrSetImpl<const Decl *> &Seen) const {
  if (!Seen.insert(Function).second)
    return false;
  bool Leads = Function->isInvalidDecl() ||
               Broken.contains(Function->getCanonicalDecl());
  if (!Function->isTemplateInstantiation() || isInLibrary(Function))
    return Leads;
  forEachNode(Function->getBody(), [&](const Stmt *Node) {
    const auto *Callee = dyn_cast_or_null<FunctionDecl>(namedBy(Node));
    Leads = Leads || isa<RecoveryExpr>(Node) ||
            (Callee && leadsToError(Callee, Seen));
  });
  return Leads;
}

bool Instantiator::define(FunctionDecl *Function) {
  Actions.Diags.Reset(/*soft=*/true);
  const unsigned Before = NumErrors;
  ConstraintSatisfaction Constraints;
  if (Function->isInvalidDecl() ||
      (Function->getTrailingRequiresClause() &&
       (Actions.CheckFunctionConstraints(Function, Constraints) ||
        !Constraints.IsSatisfied)))
    return false;
  Actions.InstantiateFunctionDefinition(Where, Function, /*Recursive=*/true,
                                        /*DefinitionRequired=*/false,
                                        /*AtEndOfTU=*/true);
  Actions.PerformPendingInstantiations();
  llvm::SmallPtrSet<const Decl *, 16> Seen;
  return NumErrors == Before && Function->hasBody() &&
         !(hasFailed() && leadsToError(Function, Seen));
}

static NamedDecl *memberOf(const DeclContext *Owner, StringRef Name) {
  const DeclContext::lookup_result Found =
      Owner->lookup(&Owner->getParentASTContext().Idents.get(Name));
  return Found.empty() ? nullptr : Found.front();
}

QualType Instantiator::standardType(StringRef Name, QualType Argument) {
  const NamespaceDecl *Standard = Actions.getStdNamespace();
  auto *Template = dyn_cast_or_null<ClassTemplateDecl>(
      Standard ? memberOf(Standard, Name) : nullptr);
  if (!Template || Argument.isNull() ||
      !Template->getTemplatedDecl()->hasDefinition())
    return {};
  const CXXRecordDecl *Class = instantiate(Template, {Argument});
  return Class ? typeOfRecord(Class) : QualType();
}

PlainTypes Instantiator::plainTypes() {
  const QualType Number = Actions.Context.IntTy;
  PlainTypes Types{.Vector = standardType("vector", Number),
                   .Less = standardType("less", Number)};
  Types.Rows = standardType("vector", Types.Vector);
  if (!Types.Vector.isNull())
    if (const auto *Iterator = dyn_cast_or_null<TypedefNameDecl>(
            memberOf(Types.Vector->getAsCXXRecordDecl(), "iterator")))
      Types.Iterator = Iterator->getUnderlyingType().getCanonicalType();
  return Types;
}

} // namespace vintv::frontend
