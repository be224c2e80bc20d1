#include "frontend/templates/Resemblance.h"

#include "frontend/templates/Operations.h"

namespace vintv::frontend {

namespace {

using Variables = llvm::SmallPtrSet<const ValueDecl *, 4>;

} // namespace

/// The terms of a sum, where `distance(a, b)` counts as a difference.
static void addTerms(const Expr *Sum, Variables &Terms) {
  if (!Sum)
    return;
  Sum = Sum->IgnoreParenCasts();
  if (const ValueDecl *Variable = variableIn(Sum)) {
    const QualType Type = Variable->getType().getNonReferenceType();
    if (Type->isDependentType() || Type->isPointerType() ||
        Type->isRecordType() || Type->isIntegerType())
      Terms.insert(Variable);
  } else if (const Operation Step = operationIn(Sum);
             Step.steps() || Step.isOneOf({OO_Plus, OO_Minus})) {
    addTerms(Step.Left, Terms);
    addTerms(Step.Right, Terms);
  } else if (const auto *Call = dyn_cast<CallExpr>(Sum);
             Call && Call->getNumArgs() == 2) {
    const auto *Callee = dyn_cast<OverloadExpr>(Call->getCallee());
    if (Callee && Callee->getName().getAsString() == "distance")
      for (const Expr *End : Call->arguments())
        addTerms(End, Terms);
  }
}

/// Whether a comparison or a difference in the code has terms that pass.
static bool relates(const Stmt *Code,
                    llvm::function_ref<bool(const Variables &)> Test) {
  bool Found = false;
  forEachNode(Code, [&](const Stmt *Node) {
    const Operation Step = operationIn(Node);
    Variables Terms;
    if (Step.compares() || Step.Kind == OO_Minus) {
      addTerms(Step.Left, Terms);
      addTerms(Step.Right, Terms);
    } else if (Step.Kind == OO_Call) {
      addTerms(cast<Expr>(Node), Terms);
    }
    Found |= Test(Terms);
  });
  return Found;
}

/// Whether it is a parameter, or starts at an offset from one.
static bool isGiven(const ValueDecl *Variable) {
  Variables Terms;
  if (const auto *Local = dyn_cast<VarDecl>(Variable))
    addTerms(Local->getInit(), Terms);
  return isa<ParmVarDecl>(Variable) ||
         llvm::any_of(Terms, llvm::IsaPred<ParmVarDecl>);
}

static bool narrows(const Stmt *Loop, const Expr *Condition) {
  Variables Moved;
  Variables Halved;
  forEachNode(Loop, [&](const Stmt *Node) {
    const Operation Step = operationIn(Node);
    if (const ValueDecl *Target = variableIn(Step.Left);
        Target && Step.assigns())
      Moved.insert(Target);
    if (Step.isOneOf({OO_Slash, OO_GreaterGreater}))
      addTerms(Step.Left, Halved);
  });
  const auto Moves = [&](const ValueDecl *Each) {
    return Moved.contains(Each);
  };
  // A loop with no test of its own is left from within.
  const bool HasTest = Condition && !isa<CXXBoolLiteralExpr, IntegerLiteral>(
                                        Condition->IgnoreParenCasts());
  return llvm::any_of(Halved, Moves) ||
         relates(HasTest ? Condition : Loop, [&](const Variables &Terms) {
           const auto Moving = llvm::count_if(Terms, Moves);
           return Moving > 1 ||
                  (Moving == 1 && llvm::count_if(Terms, isGiven) > 1);
         });
}

/// The condition, which may be null, if the node is a loop.
static std::optional<const Expr *> conditionOfLoop(const Stmt *Node) {
  if (const auto *While = dyn_cast<WhileStmt>(Node))
    return While->getCond();
  if (const auto *For = dyn_cast<ForStmt>(Node))
    return For->getCond();
  if (const auto *Do = dyn_cast<DoStmt>(Node))
    return Do->getCond();
  return std::nullopt;
}

/// A lambda calls itself by the variable that it is in, or is given itself.
static bool isRecursionOfLambda(const CallExpr *Call) {
  const auto *Callee =
      dyn_cast_or_null<VarDecl>(variableIn(operationIn(Call).Left));
  if (!Callee || operationIn(Call).Kind != OO_Call)
    return false;
  bool IsWithin = false;
  forEachNode(Callee->getInit(),
              [&](const Stmt *Node) { IsWithin |= Node == Call; });
  return IsWithin ||
         llvm::any_of(
             llvm::drop_begin(Call->arguments(),
                              isa<CXXOperatorCallExpr>(Call) ? 1 : 0),
             [&](const Expr *Each) { return variableIn(Each) == Callee; });
}

bool looksLikeIntervalFunction(const FunctionDecl *Pattern) {
  bool Narrows = false;
  bool Repeats = false;
  bool Subscripts = false;
  forEachNode(Pattern->getBody(), [&](const Stmt *Node) {
    if (const std::optional<const Expr *> Condition = conditionOfLoop(Node))
      Narrows = Narrows || narrows(Node, *Condition);
    if (const auto *Call = dyn_cast<CallExpr>(Node))
      Repeats |= mayCall(Call, Pattern) || isRecursionOfLambda(Call);
    Repeats |= isa<GotoStmt>(Node);
    Subscripts |= operationIn(Node).Kind == OO_Subscript;
  });
  // With a container in hand, a lone index or a count will do.
  return Narrows ||
         (Repeats && relates(Pattern->getBody(), [&](const Variables &Terms) {
            return llvm::count_if(Terms, isGiven) > (Subscripts ? 0 : 1);
          }));
}

} // namespace vintv::frontend
