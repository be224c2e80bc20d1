// Whether running some code may change anything outside it.
#include "frontend/Traits.h"

namespace vintv::frontend {

bool onlyLooks(const FunctionDecl *Method) {
  const OverloadedOperatorKind Operator = Method->getOverloadedOperator();
  if (Operator == OO_Subscript)
    return !identifierOf(cast<CXXMethodDecl>(Method)->getParent())
                .contains("map");
  return Operator == OO_Star || Operator == OO_Arrow ||
         isOneOf(identifierOf(Method),
                 {"at", "front", "back", "top", "begin", "end", "rbegin",
                  "rend", "data", "find", "lower_bound", "upper_bound",
                  "equal_range", "value"});
}

/// Whether the expression names a part of the function's own variables.
static bool isOwn(const Expr *Target, const FunctionDecl *Owner) {
  if (!Owner)
    return false;
  Target = Target->IgnoreParenImpCasts();
  if (isa<CXXThisExpr>(Target))
    return isa<CXXConstructorDecl, CXXDestructorDecl>(Owner) ||
           CXXOperatorCallExpr::isAssignmentOp(Owner->getOverloadedOperator());
  if (const auto *Member = dyn_cast<MemberExpr>(Target))
    return !Member->getMemberDecl()->getType()->isReferenceType() &&
           isa<FieldDecl>(Member->getMemberDecl()) &&
           (!Member->isArrow() ||
            isa<CXXThisExpr>(Member->getBase()->IgnoreParenImpCasts())) &&
           isOwn(Member->getBase(), Owner);
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(Target))
    return Element->getBase()->IgnoreImpCasts()->getType()->isArrayType() &&
           isOwn(Element->getBase(), Owner);
  if (const auto *Call = dyn_cast<CXXOperatorCallExpr>(Target)) {
    const Family Kind = familyOf(Call->getArg(0)->getType());
    return Call->getOperator() == OO_Subscript && isContiguous(Kind) &&
           !isView(Kind) && isOwn(Call->getArg(0), Owner);
  }
  const auto *Name = dyn_cast<DeclRefExpr>(Target);
  const auto *Variable = Name ? dyn_cast<VarDecl>(Name->getDecl()) : nullptr;
  return Variable && Variable->hasLocalStorage() &&
         !Variable->getType()->isReferenceType() &&
         !Name->refersToEnclosingVariableOrCapture();
}

bool Traits::callHasEffects(const CallExpr *Call, const FunctionDecl *Owner) {
  const FunctionDecl *Callee = Call->getDirectCallee();
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Callee);
  if (!Callee || Callee->isNoReturn())
    return true;
  SmallVector<const Expr *, 4> Arguments(Call->arguments());
  if (const auto *OnObject = dyn_cast<CXXMemberCallExpr>(Call))
    Arguments.insert(Arguments.begin(), OnObject->getImplicitObjectArgument());
  if (!isLibraryFunction(Callee))
    return (Method && Method->isVirtual()) || hasEffects(Callee) ||
           (CXXOperatorCallExpr::isAssignmentOp(
                Callee->getOverloadedOperator()) &&
            !isOwn(Arguments.front(), Owner));
  if (llvm::any_of(
          Arguments,
          [](const Expr *Each) { return isStreamLike(Each->getType()); }) &&
      streamsRunUserCode(Callee->getASTContext()))
    return true;
  if ((Method && onlyLooks(Method)) ||
      Callee->getOverloadedOperator() == OO_LessLess ||
      isOneOf(identifierOf(Callee),
              {"get", "move", "forward", "tie", "printf"}))
    return false;
  return Callee->getOverloadedOperator() == OO_GreaterGreater ||
         isOneOf(identifierOf(Callee), {"malloc", "calloc", "make_unique"}) ||
         llvm::any_of(Arguments, [&](const Expr *Argument) {
           const QualType Type = Argument->getType();
           const QualType Pointee =
               Type->isPointerType() || refersElsewhere(familyOf(Type))
                   ? elementOf(Type)
                   : QualType();
           return !isPassive(Type) ||
                  (!Pointee.isNull() && !Pointee.isConstQualified()) ||
                  (Argument->isLValue() && !Type.isConstQualified() &&
                   !isOwn(Argument, Owner));
         });
}

bool Traits::hasEffects(const Stmt *Code, const FunctionDecl *Owner) {
  if (!Code)
    return false;
  if (isa<CXXNewExpr, CXXDeleteExpr, CXXThrowExpr, AsmStmt, AtomicExpr>(Code))
    return true;
  if (const auto *Binary = dyn_cast<BinaryOperator>(Code))
    if (Binary->isAssignmentOp() && !isOwn(Binary->getLHS(), Owner))
      return true;
  if (const auto *Unary = dyn_cast<UnaryOperator>(Code))
    if (Unary->isIncrementDecrementOp() && !isOwn(Unary->getSubExpr(), Owner))
      return true;
  if (const auto *Call = dyn_cast<CallExpr>(Code))
    if (callHasEffects(Call, Owner))
      return true;
  if (const auto *Made = dyn_cast<CXXConstructExpr>(Code))
    if (!isPassive(Made->getType()) ||
        (!isLibraryFunction(Made->getConstructor()) &&
         hasEffects(Made->getConstructor())))
      return true;
  // An aggregate has no constructor to show that it is destroyed later.
  if (isa<InitListExpr, CXXParenListInitExpr>(Code))
    if (const QualType Type = cast<Expr>(Code)->getType();
        !Type.isNull() && runsDestructor(Type) && !isPassive(Type))
      return true;
  if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(Code))
    return hasEffects(Default->getExpr(), Owner);
  if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(Code))
    return hasEffects(Default->getExpr(), Owner);
  return llvm::any_of(Code->children(), [&](const Stmt *Child) {
    return hasEffects(Child, Owner);
  });
}

SmallVector<const Expr *, 2> defaultArgumentsOf(const FunctionDecl *Function) {
  SmallVector<const Expr *, 2> Defaults;
  for (const ParmVarDecl *Each : Function->getMostRecentDecl()->parameters())
    if (const Expr *Value = Each->getInit())
      Defaults.push_back(Value);
  return Defaults;
}

bool Traits::defaultsHaveEffects(const FunctionDecl *Function) {
  return llvm::any_of(defaultArgumentsOf(Function),
                      [&](const Expr *Each) { return hasEffects(Each); });
}

bool Traits::hasEffects(const FunctionDecl *Function) {
  const FunctionDecl *Definition = Function->getDefinition();
  if (Function->isTrivial())
    return false;
  if (!Definition)
    // A member of a template that nothing has needed never runs.
    return !Function->isDefaulted() && !Function->isTemplateInstantiation();
  return remember(Effects, Definition, true, [&] {
    if (defaultsHaveEffects(Definition))
      return true;
    if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Definition))
      for (const CXXCtorInitializer *Part : Constructor->inits())
        if (hasEffects(Part->getInit(), Definition))
          return true;
    return hasEffects(Definition->getBody(), Definition);
  });
}

} // namespace vintv::frontend
