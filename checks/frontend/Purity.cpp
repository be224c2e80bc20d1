#include "frontend/Purity.h"

#include "frontend/library/KnownLibrary.h"

namespace vintv::frontend {

bool isAccessor(const FunctionDecl *Method) {
  const OverloadedOperatorKind Operator = Method->getOverloadedOperator();
  if (Operator == OO_Subscript)
    return familyOf(typeOfRecord(cast<CXXMethodDecl>(Method)->getParent())) !=
           Family::Collection;
  return Operator == OO_Star || Operator == OO_Arrow ||
         isOneOf(identifierOf(Method),
                 {"at", "front", "back", "top", "begin", "end", "rbegin",
                  "rend", "data", "find", "lower_bound", "upper_bound",
                  "equal_range", "value"});
}

/// Whether the expression names a part of the function's own variables.
static bool isLocalTo(const Expr *Target, const FunctionDecl *Owner) {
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
           isLocalTo(Member->getBase(), Owner);
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(Target))
    return Element->getBase()->IgnoreImpCasts()->getType()->isArrayType() &&
           isLocalTo(Element->getBase(), Owner);
  if (const auto *Call = dyn_cast<CXXOperatorCallExpr>(Target)) {
    const Family Kind = familyOf(Call->getArg(0)->getType());
    return Call->getOperator() == OO_Subscript && isContiguous(Kind) &&
           !isView(Kind) && isLocalTo(Call->getArg(0), Owner);
  }
  const auto *Name = dyn_cast<DeclRefExpr>(Target);
  const auto *Variable = Name ? dyn_cast<VarDecl>(Name->getDecl()) : nullptr;
  return Variable && Variable->hasLocalStorage() &&
         !Variable->getType()->isReferenceType() &&
         !Name->refersToEnclosingVariableOrCapture();
}

bool PurityAnalysis::isImpureCall(const CallExpr *Call,
                                  const FunctionDecl *Owner) {
  const FunctionDecl *Callee = Call->getDirectCallee();
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Callee);
  if (!Callee || Callee->isNoReturn())
    return true;
  SmallVector<const Expr *, 4> Arguments(Call->arguments());
  if (const auto *OnObject = dyn_cast<CXXMemberCallExpr>(Call))
    Arguments.insert(Arguments.begin(), OnObject->getImplicitObjectArgument());
  if (!isLibraryFunction(Callee))
    return (Method && Method->isVirtual()) || isImpure(Callee) ||
           (CXXOperatorCallExpr::isAssignmentOp(
                Callee->getOverloadedOperator()) &&
            !isLocalTo(Arguments.front(), Owner));
  if (llvm::any_of(
          Arguments,
          [](const Expr *Each) { return isStreamLike(Each->getType()); }) &&
      Traits.streamsRunUserCode(Callee->getASTContext()))
    return true;
  if (!effectsOf(Callee, nameInRanges(Call)))
    return true;
  if ((Method && isAccessor(Method)) ||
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
           return !hasPureOperations(Type) ||
                  (!Pointee.isNull() && !Pointee.isConstQualified()) ||
                  (Argument->isLValue() && !Type.isConstQualified() &&
                   !isLocalTo(Argument, Owner));
         });
}

bool PurityAnalysis::isImpure(const Stmt *Code, const FunctionDecl *Owner) {
  if (!Code)
    return false;
  if (isa<CXXNewExpr, CXXDeleteExpr, CXXThrowExpr, AsmStmt, AtomicExpr>(Code))
    return true;
  if (const auto *Binary = dyn_cast<BinaryOperator>(Code))
    if (Binary->isAssignmentOp() && !isLocalTo(Binary->getLHS(), Owner))
      return true;
  if (const auto *Unary = dyn_cast<UnaryOperator>(Code))
    if (Unary->isIncrementDecrementOp() &&
        !isLocalTo(Unary->getSubExpr(), Owner))
      return true;
  if (const auto *Call = dyn_cast<CallExpr>(Code))
    if (isImpureCall(Call, Owner))
      return true;
  if (const auto *Made = dyn_cast<CXXConstructExpr>(Code))
    if (!hasPureOperations(Made->getType()) ||
        (!isLibraryFunction(Made->getConstructor()) &&
         isImpure(Made->getConstructor())))
      return true;
  // An aggregate has no constructor to show that it is destroyed later.
  if (isa<InitListExpr, CXXParenListInitExpr>(Code))
    if (const QualType Type = cast<Expr>(Code)->getType();
        !Type.isNull() && Traits.runsDestructor(Type) &&
        !hasPureOperations(Type))
      return true;
  if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(Code))
    return isImpure(Default->getExpr(), Owner);
  if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(Code))
    return isImpure(Default->getExpr(), Owner);
  return llvm::any_of(Code->children(), [&](const Stmt *Child) {
    return isImpure(Child, Owner);
  });
}

SmallVector<const Expr *, 2> defaultArgumentsOf(const FunctionDecl *Function) {
  SmallVector<const Expr *, 2> Defaults;
  for (const ParmVarDecl *Each : Function->getMostRecentDecl()->parameters())
    if (const Expr *Value = Each->getInit())
      Defaults.push_back(Value);
  return Defaults;
}

bool PurityAnalysis::hasImpureDefaults(const FunctionDecl *Function) {
  return llvm::any_of(defaultArgumentsOf(Function),
                      [&](const Expr *Each) { return isImpure(Each); });
}

bool PurityAnalysis::isImpure(const FunctionDecl *Function) {
  const FunctionDecl *Definition = Function->getDefinition();
  if (Function->isTrivial())
    return false;
  if (!Definition)
    // A member of a template that nothing has needed never runs.
    return !Function->isDefaulted() && !Function->isTemplateInstantiation();
  return Traits.Answers.lookup(DeclQuestion::IsImpure, Definition, true, [&] {
    if (hasImpureDefaults(Definition))
      return true;
    if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Definition))
      for (const CXXCtorInitializer *Part : Constructor->inits())
        if (isImpure(Part->getInit(), Definition))
          return true;
    return isImpure(Definition->getBody(), Definition);
  });
}

bool PurityAnalysis::isPureLibraryClass(QualType Type) {
  const Family Kind = familyOf(Type);
  const CXXRecordDecl *Class = classIn(Type);
  const StringRef Name = classNameOf(Type);
  if (Kind == Family::Stream)
    return true;
  if (Kind == Family::Function || !isSelfContained(Type))
    return false;
  // The hash of an `optional` or a `variant` calls those of its parts.
  if (Name == "hash" && llvm::any_of(partsOf(Class), [](QualType Hashed) {
        return isOneOf(classNameOf(Hashed), {"optional", "variant"});
      }))
    return false;
  if (!isStandard(Class))
    return true;
  if (refersElsewhere(Kind))
    return hasPureOperations(elementOf(Type));
  const bool IsOpaque = Kind == Family::Other || Kind == Family::Collection;
  // These own nothing, and only pass on the type of an element.
  const bool IsPolicy = isOneOf(Name, {"allocator", "default_delete", "less",
                                       "greater", "hash", "equal_to"});
  return llvm::all_of(partsOf(Class), [&](QualType Part) {
    // libc++ spells the iterators of its nodes with pointers to those nodes.
    if (Part->isPointerType() && Name.starts_with("__") &&
        (Part->isVoidPointerType() ||
         classNameOf(Part->getPointeeType()).starts_with("__")))
      return true;
    return hasPureOperations(Part) &&
           (!IsOpaque || IsPolicy || !holdsPointers(Part));
  });
}

bool PurityAnalysis::isPureUserClass(const CXXRecordDecl *Class) {
  if (!Class->hasDefinition())
    return true;
  if (Class->isPolymorphic() ||
      llvm::any_of(Class->fields(), [&](const FieldDecl *Field) {
        return isImpure(Field->getInClassInitializer());
      }))
    return false;
  const auto IsImpure = [&](const FunctionDecl *Function) {
    return isImpure(Function);
  };
  for (const Decl *Member : Class->decls()) {
    const auto *Method =
        dyn_cast_or_null<CXXMethodDecl>(Member->getAsFunction());
    if (!Method || Method->getIdentifier() || Method->isImplicit() ||
        Method->isDefaulted() || Method->isDeleted())
      continue;
    const auto *Template = dyn_cast<FunctionTemplateDecl>(Member);
    if (Template ? llvm::any_of(Template->specializations(), IsImpure)
                 : IsImpure(Method))
      return false;
  }
  return llvm::none_of(Overloads.operatorsOn(Class),
                       [&](const FunctionDecl *Operator) {
                         return !isStreaming(Operator) && IsImpure(Operator);
                       }) &&
         llvm::all_of(partsOf(Class), [&](QualType Part) {
           return Part->isPointerType() || Part->isReferenceType() ||
                  hasPureOperations(Part);
         });
}

bool PurityAnalysis::hasPureOperations(QualType Type) {
  Type = Type.getNonReferenceType();
  if (Type->isFunctionType() || Type->isFunctionPointerType() ||
      Type->isMemberFunctionPointerType())
    return false;
  if (llvm::any_of(Overloads.operatorsOnEnumerationsIn(Type),
                   [&](const FunctionDecl *Each) { return isImpure(Each); }))
    return false;
  const CXXRecordDecl *Class = classIn(Type);
  return !Class || Traits.Answers.lookup(
                       DeclQuestion::HasPureOperations, Class, true, [&] {
                         return isInLibrary(Class)
                                    ? isPureLibraryClass(typeOfRecord(Class))
                                    : isPureUserClass(Class);
                       });
}

} // namespace vintv::frontend
