#include "frontend/templates/Operations.h"

#include "frontend/library/Library.h"

namespace vintv::frontend {

Operation operationIn(const Stmt *Node) {
  if (const auto *Binary = dyn_cast<BinaryOperator>(Node))
    return {BinaryOperator::getOverloadedOperator(Binary->getOpcode()),
            Binary->getLHS(), Binary->getRHS()};
  if (const auto *Unary = dyn_cast<UnaryOperator>(Node))
    return {UnaryOperator::getOverloadedOperator(Unary->getOpcode()),
            Unary->getSubExpr()};
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(Node))
    return {OO_Subscript, Element->getLHS(), Element->getRHS()};
  if (const auto *Call = dyn_cast<CXXOperatorCallExpr>(Node))
    return {Call->getOperator(), Call->getArg(0),
            Call->getNumArgs() == 2 && Call->getOperator() != OO_Call
                ? Call->getArg(1)
                : nullptr};
  if (const auto *Call = dyn_cast<CallExpr>(Node))
    return {OO_Call, Call->getCallee()};
  return {};
}

void forEachNode(const Stmt *Code,
                 llvm::function_ref<void(const Stmt *)> Visit) {
  if (!Code)
    return;
  Visit(Code);
  for (const Stmt *Child : Code->children())
    forEachNode(Child, Visit);
}

const ValueDecl *variableIn(const Expr *Any) {
  const ValueDecl *Named = Any ? namedBy(Any->IgnoreParenCasts()) : nullptr;
  return isa_and_nonnull<VarDecl, FieldDecl, BindingDecl>(Named) ? Named
                                                                 : nullptr;
}

DeclarationName nameCalledBy(const CallExpr *Call) {
  const Expr *Callee = Call->getCallee()->IgnoreParenImpCasts();
  if (const auto *Member = dyn_cast<CXXDependentScopeMemberExpr>(Callee))
    return Member->getMember();
  if (const auto *Scoped = dyn_cast<DependentScopeDeclRefExpr>(Callee))
    return Scoped->getDeclName();
  if (const auto *Overloads = dyn_cast<OverloadExpr>(Callee))
    return Overloads->getName();
  const auto *Function = dyn_cast_or_null<FunctionDecl>(namedBy(Callee));
  return Function ? Function->getDeclName() : DeclarationName();
}

bool mayCall(const CallExpr *Call, const FunctionDecl *Pattern) {
  if (nameCalledBy(Call) != Pattern->getDeclName())
    return false;
  const bool HasPack =
      llvm::any_of(Call->arguments(), llvm::IsaPred<PackExpansionExpr>) ||
      llvm::any_of(Pattern->parameters(), [](const ParmVarDecl *Each) {
        return Each->isParameterPack();
      });
  if (!HasPack && (Call->getNumArgs() < Pattern->getMinRequiredArguments() ||
                   Call->getNumArgs() > Pattern->getNumParams()))
    return false;
  const auto IsIt = [&](const NamedDecl *Each) {
    return declaresSameEntity(Each->getUnderlyingDecl()->getAsFunction(),
                              Pattern);
  };
  const Expr *Callee = Call->getCallee()->IgnoreParenImpCasts();
  // With no declaration in sight, it is found by its arguments.
  if (const auto *Overloads = dyn_cast<OverloadExpr>(Callee))
    return Overloads->getNumDecls() == 0 ||
           llvm::any_of(Overloads->decls(), IsIt);
  const ValueDecl *Named = namedBy(Callee);
  return Named ? IsIt(Named) : isa<CXXMethodDecl>(Pattern);
}

} // namespace vintv::frontend
