#include "frontend/templates/Independence.h"

#include "frontend/library/Library.h"
#include "frontend/templates/Operations.h"

#include "llvm/ADT/SetVector.h"

namespace vintv::frontend {

namespace {

/// How much of the guess is in a number.
enum class Taint : uint8_t {
  None,
  /// It is of a guessed type, and as it came in. It may be copied and compared.
  Element,
  /// Another type would give another value. It may only be a result.
  Computed
};

/// A template shows what depends on its arguments, and its instance shows what
/// that has come to mean. The two are matched by their places in the source.
class Review {
public:
  bool accepts(const FunctionDecl *Instance);

private:
  void addPattern(const FunctionDecl *Function);
  void markGuessed(const Expr *Any) {
    Guessed.insert({Any->getBeginLoc(), Any->getEndLoc()});
  }
  bool isGuessed(const Expr *Any) const {
    return Guessed.contains({Any->getBeginLoc(), Any->getEndLoc()});
  }
  Taint ownTaint(const Expr *Any) const;
  void hold(const Decl *Holder, Taint Value);
  void store(const ValueDecl *Variable, Taint Value);
  void requireElements(ArrayRef<const Expr *> Operands);

  void visitFunction(const FunctionDecl *Function);
  Taint visit(const Stmt *Node);
  Taint visitExpression(const Expr *Any);
  Taint visitOperator(const Expr *Any);
  Taint visitCall(const CallExpr *Call);
  void visitArguments(const Expr *Call, const FunctionDecl *Callee,
                      ArrayRef<const Expr *> Arguments);

  llvm::SetVector<const FunctionDecl *> Functions;
  llvm::DenseSet<std::pair<SourceLocation, SourceLocation>> Guessed;
  /// The worst that each variable holds, or that each function returns.
  llvm::DenseMap<const Decl *, Taint> Held;
  llvm::SmallPtrSet<const Expr *, 2> PredicateCalls;
  const FunctionDecl *Current = nullptr;
  bool IsInLoopCondition = false;
  bool HasPlainPatterns = true;
  bool IsPlain = true;
  bool HasChanged = false;
};

} // namespace

static SmallVector<const Stmt *> codeOf(const FunctionDecl *Function) {
  SmallVector<const Stmt *> Code = {Function->getBody()};
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Function))
    for (const CXXCtorInitializer *Each : Constructor->inits())
      Code.push_back(Each->getInit());
  return Code;
}

/// The forms that dependent code may take. None asks anything about a type.
static bool isPlainForm(const Expr *Any) {
  if (const auto *Name = dyn_cast<DeclRefExpr>(Any)) {
    const auto *Variable = dyn_cast<VarDecl>(Name->getDecl());
    return Variable ? Variable->hasLocalStorage()
                    : isa<FunctionDecl, BindingDecl>(Name->getDecl());
  }
  if (const auto *Overloads = dyn_cast<OverloadExpr>(Any))
    return llvm::all_of(Overloads->decls(), [](const NamedDecl *Each) {
      return Each->getUnderlyingDecl()->getAsFunction() != nullptr;
    });
  if (const auto *Cast = dyn_cast<ExplicitCastExpr>(Any))
    return !Cast->getType()->isDependentType();
  if (const auto *Made = dyn_cast<CXXUnresolvedConstructExpr>(Any))
    return Made->getNumArgs() == 0;
  return isa<ArraySubscriptExpr, BinaryOperator, CallExpr, ConditionalOperator,
             CXXBindTemporaryExpr, CXXConstructExpr,
             CXXDependentScopeMemberExpr, CXXThisExpr, ExprWithCleanups,
             ImplicitCastExpr, InitListExpr, LambdaExpr,
             MaterializeTemporaryExpr, MemberExpr, ParenExpr, ParenListExpr,
             UnaryOperator>(Any);
}

/// What the library does alike for all types.
static bool isPlainInLibrary(const FunctionDecl *Callee) {
  return isa<CXXConstructorDecl>(Callee) || Callee->isOverloadedOperator() ||
         isOneOf(identifierOf(Callee),
                 {"advance",  "at",    "back",    "begin",     "cbegin",
                  "cend",     "clear", "copy",    "data",      "distance",
                  "empty",    "end",   "forward", "front",     "iter_swap",
                  "length",   "max",   "min",     "move",      "next",
                  "pop_back", "prev",  "reserve", "push_back", "resize",
                  "size",     "ssize", "swap"});
}

/// A number that is no truth value, size or distance.
static bool mayBeElement(QualType Type, const ASTContext &Context) {
  return Type->isArithmeticType() && !Type->isBooleanType() &&
         !Context.hasSameUnqualifiedType(Type, Context.getSizeType()) &&
         !Context.hasSameUnqualifiedType(Type, Context.getPointerDiffType());
}

static bool isArgument(QualType Type) {
  return Type.getNonReferenceType()->getAs<SubstTemplateTypeParmType>() !=
         nullptr;
}

/// Whether the declaration gives its type in a way that no guess changes.
static bool isFixed(QualType Type) {
  return isa<BuiltinType>(Type.getNonReferenceType().getTypePtr());
}

void Review::addPattern(const FunctionDecl *Function) {
  const FunctionDecl *Pattern = Function->getTemplateInstantiationPattern();
  // A lambda has been seen with the function around it.
  if (!Pattern || isLambdaCallOperator(Function))
    return;
  for (const Stmt *Code : codeOf(Pattern))
    forEachNode(Code, [&](const Stmt *Node) {
      const auto *Any = dyn_cast<Expr>(Node);
      if (!Any || !Any->isInstantiationDependent())
        return;
      HasPlainPatterns &= isPlainForm(Any);
      if (Any->isTypeDependent())
        markGuessed(Any);
    });
}

Taint Review::ownTaint(const Expr *Any) const {
  return isGuessed(Any) &&
                 mayBeElement(Any->getType(), Current->getASTContext())
             ? Taint::Element
             : Taint::None;
}

void Review::hold(const Decl *Holder, Taint Value) {
  Taint &Worst = Held[Holder->getCanonicalDecl()];
  HasChanged |= Value > Worst;
  Worst = std::max(Worst, Value);
}

void Review::store(const ValueDecl *Variable, Taint Value) {
  const QualType Type = Variable->getType().getNonReferenceType();
  const bool Converts = Value == Taint::None && isArgument(Type) &&
                        mayBeElement(Type, Current->getASTContext());
  hold(Variable, Converts ? Taint::Computed : Value);
}

/// If one is an element, all are. A variable among them counts as one from now
/// on, so that it cannot be an index as well.
void Review::requireElements(ArrayRef<const Expr *> Operands) {
  SmallVector<Taint, 2> Values;
  for (const Expr *Each : Operands)
    Values.push_back(visit(Each));
  IsPlain &= !llvm::is_contained(Values, Taint::Computed);
  if (!llvm::is_contained(Values, Taint::Element))
    return;
  for (const auto [Each, Value] : llvm::zip(Operands, Values)) {
    if (const ValueDecl *Variable = variableIn(Each))
      hold(Variable, Taint::Element);
    else
      IsPlain &= Value == Taint::Element;
  }
}

void Review::visitArguments(const Expr *Call, const FunctionDecl *Callee,
                            ArrayRef<const Expr *> Arguments) {
  const bool IsLibrary = isLibraryFunction(Callee);
  const FunctionDecl *Definition = Callee->getDefinition();
  const bool IsFollowed = !IsLibrary && Definition &&
                          (Definition->isTemplateInstantiation() ||
                           isLambdaCallOperator(Definition));
  if (IsFollowed)
    Functions.insert(Definition);
  else if (isGuessed(Call) && IsLibrary)
    IsPlain &= isPlainInLibrary(Callee);
  // The guess may have picked this overload or specialization.
  else if (isGuessed(Call))
    IsPlain &= Callee->isImplicit();
  for (const auto [At, Each] : llvm::enumerate(Arguments)) {
    const Taint Value = visit(Each);
    if (IsFollowed && At < Definition->getNumParams()) {
      store(Definition->getParamDecl(At), Value);
      continue;
    }
    // The library takes elements by reference, and positions by value.
    const bool TakesElement =
        isGuessed(Call) && Each->isGLValue() &&
        mayBeElement(Each->getType(), Current->getASTContext());
    IsPlain &= Value == (TakesElement ? Taint::Element : Taint::None);
  }
}

Taint Review::visitCall(const CallExpr *Call) {
  const FunctionDecl *Callee = Call->getDirectCallee();
  ArrayRef<const Expr *> Arguments(Call->getArgs(), Call->getNumArgs());
  const Expr *Object = Call->getCallee();
  if (isa<CXXOperatorCallExpr>(Call) &&
      isa_and_nonnull<CXXMethodDecl>(Callee)) {
    Object = Arguments.front();
    Arguments = Arguments.drop_front();
  }
  visit(Object);
  if (!Callee || (Callee->getOverloadedOperator() == OO_Call &&
                  isLibraryFunction(Callee) && isGuessed(Object))) {
    // Only a lone test against a given key can go either way, strict or not.
    // A loop that the test alone ends may count on a sentinel.
    PredicateCalls.insert(Call);
    IsPlain &= PredicateCalls.size() == 1 && !IsInLoopCondition &&
               llvm::any_of(Arguments, [](const Expr *Each) {
                 return isa_and_nonnull<ParmVarDecl>(variableIn(Each));
               });
    requireElements(Arguments);
    return ownTaint(Call);
  }
  visitArguments(Call, Callee, Arguments);
  if (isLibraryFunction(Callee))
    return ownTaint(Call);
  const QualType Result = Callee->getReturnType();
  return std::max(Held.lookup(Callee->getCanonicalDecl()),
                  isFixed(Result) ? Taint::None : ownTaint(Call));
}

Taint Review::visitOperator(const Expr *Any) {
  const Operation Step = operationIn(Any);
  if (Step.compares()) {
    requireElements({Step.Left, Step.Right});
    return Taint::None;
  }
  const Taint Left = visit(Step.Left);
  const Taint Right = visit(Step.Right);
  const bool IsClean = Left == Taint::None && Right == Taint::None;
  if (Step.Kind == OO_Comma)
    return Right;
  if (Step.Kind == OO_Amp && !Step.Right) {
    IsPlain &= IsClean || isGuessed(Any);
    return Taint::None;
  }
  if (Step.Kind == OO_Subscript || (Step.Kind == OO_Star && !Step.Right) ||
      Any->getType()->isPointerType()) {
    IsPlain &= IsClean;
    return ownTaint(Any);
  }
  if (IsClean)
    return Taint::None;
  const Taint Value = Step.Kind == OO_Equal && Right == Taint::Element
                          ? Taint::Element
                          : Taint::Computed;
  if (Step.assigns()) {
    if (const ValueDecl *Variable = variableIn(Step.Left))
      hold(Variable, Value);
    else
      IsPlain &= Left == Taint::Element && Value == Taint::Element;
  }
  return Value;
}

Taint Review::visitExpression(const Expr *Any) {
  // The bound may have been worked out from the guess.
  if (isGuessed(Any))
    IsPlain &= !Any->getType()->isArrayType() &&
               !isOneOf(classNameOf(Any->getType()), {"array", "bitset"});
  if (const auto *Cast = dyn_cast<CastExpr>(Any)) {
    const Taint Value = visit(Cast->getSubExpr());
    const CastKind Kind = Cast->getCastKind();
    if (Value == Taint::None || Kind == CK_LValueToRValue || Kind == CK_NoOp)
      return Value;
    IsPlain &= !Any->getType()->isBooleanType();
    return Taint::Computed;
  }
  if (const auto *Call = dyn_cast<CallExpr>(Any))
    return visitCall(Call);
  if (operationIn(Any).Kind != OO_None)
    return visitOperator(Any);
  if (const auto *Made = dyn_cast<CXXConstructExpr>(Any)) {
    const CXXConstructorDecl *Constructor = Made->getConstructor();
    // What a new one holds depends on which container it is.
    IsPlain &= Constructor->isCopyOrMoveConstructor() ||
               !isArgument(Made->getType()) ||
               Constructor->getParent()->isEmpty();
    visitArguments(Made, Constructor, {Made->getArgs(), Made->getNumArgs()});
    return Taint::None;
  }
  if (const auto *Lambda = dyn_cast<LambdaExpr>(Any)) {
    if (!Lambda->isGenericLambda())
      Functions.insert(Lambda->getCallOperator());
    for (const LambdaCapture &Each : Lambda->captures())
      if (Lambda->isInitCapture(&Each))
        if (const auto *Variable = dyn_cast<VarDecl>(Each.getCapturedVar()))
          store(Variable, visit(Variable->getInit()));
    return Taint::None;
  }
  if (isa<CXXScalarValueInitExpr>(Any))
    return ownTaint(Any) == Taint::None ? Taint::None : Taint::Computed;
  Taint Worst = Taint::None;
  for (const Stmt *Child : Any->children())
    Worst = std::max(Worst, visit(Child));
  if (isa<ParenExpr, ConditionalOperator, FullExpr, MaterializeTemporaryExpr>(
          Any))
    return Worst;
  IsPlain &= Worst == Taint::None;
  const ValueDecl *Variable = variableIn(Any);
  if (!Variable)
    return ownTaint(Any);
  // An `auto` variable is what it has been given.
  const bool IsKnown = isFixed(Variable->getType()) ||
                       (isa<VarDecl>(Variable) &&
                        Variable->getType()->getContainedAutoType() != nullptr);
  return std::max(Held.lookup(Variable->getCanonicalDecl()),
                  IsKnown ? Taint::None : ownTaint(Any));
}

static const Expr *loopConditionOf(const Stmt *Node) {
  if (const auto *While = dyn_cast<WhileStmt>(Node))
    return While->getCond();
  if (const auto *Do = dyn_cast<DoStmt>(Node))
    return Do->getCond();
  const auto *For = dyn_cast<ForStmt>(Node);
  return For ? For->getCond() : nullptr;
}

Taint Review::visit(const Stmt *Node) {
  if (!Node)
    return Taint::None;
  if (const auto *Any = dyn_cast<Expr>(Node))
    return visitExpression(Any);
  if (const auto *Return = dyn_cast<ReturnStmt>(Node)) {
    const Taint Value = visit(Return->getRetValue());
    const bool Converts =
        Value == Taint::None && isArgument(Current->getReturnType()) &&
        mayBeElement(Current->getReturnType(), Current->getASTContext());
    hold(Current, Converts ? Taint::Computed : Value);
    return Taint::None;
  }
  if (const auto *Declarations = dyn_cast<DeclStmt>(Node)) {
    for (const Decl *Each : Declarations->decls())
      if (const auto *Variable = dyn_cast<VarDecl>(Each);
          Variable && Variable->hasInit())
        store(Variable, visit(Variable->getInit()));
    return Taint::None;
  }
  // The template has no expression for the element yet.
  if (const auto *Over = dyn_cast<CXXForRangeStmt>(Node);
      Over && isGuessed(Over->getRangeInit()) &&
      mayBeElement(Over->getLoopVariable()->getType().getNonReferenceType(),
                   Current->getASTContext()))
    hold(Over->getLoopVariable(), Taint::Element);
  if (const auto *Switch = dyn_cast<SwitchStmt>(Node)) {
    const Taint Value = visit(Switch->getCond());
    IsPlain &= Value == Taint::None;
  }
  for (const Stmt *Child : Node->children()) {
    const llvm::SaveAndRestore Within(IsInLoopCondition,
                                      Child == loopConditionOf(Node));
    visit(Child);
  }
  return Taint::None;
}

void Review::visitFunction(const FunctionDecl *Function) {
  Current = Function;
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Function))
    for (const CXXCtorInitializer *Each : Constructor->inits()) {
      const Taint Value = visit(Each->getInit());
      if (const FieldDecl *Field = Each->getAnyMember())
        store(Field, Value);
    }
  visit(Function->getBody());
}

bool Review::accepts(const FunctionDecl *Instance) {
  Functions.insert(Instance);
  size_t Patterns = 0;
  // Only the last round knows what every variable holds.
  for (HasChanged = true; HasChanged && HasPlainPatterns;) {
    HasChanged = false;
    IsPlain = true;
    // The list grows on the way.
    size_t Next = 0;
    while (Next < Functions.size()) {
      if (Next == Patterns)
        addPattern(Functions[Patterns++]);
      visitFunction(Functions[Next++]);
    }
  }
  return HasPlainPatterns && IsPlain;
}

bool isIndependentOfGuess(const FunctionDecl *Instance) {
  const FunctionDecl *Definition = Instance->getDefinition();
  return Definition && Review().accepts(Definition);
}

} // namespace vintv::frontend
