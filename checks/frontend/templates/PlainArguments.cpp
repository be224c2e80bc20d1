#include "frontend/templates/PlainArguments.h"

#include "frontend/Budgets.h"
#include "frontend/library/Library.h"
#include "frontend/templates/Operations.h"

namespace vintv::frontend {

namespace {

/// What a template does with the values of one of its parameters.
class Usage {
public:
  explicit Usage(const TemplateTypeParmDecl *Parameter)
      : Parameter(Parameter) {}
  void add(const Decl *Owner);

  /// The number of arguments.
  std::optional<unsigned> Called;
  bool HasMembers = false;
  bool IsSubscripted = false;
  bool IsDereferenced = false;
  bool IsIndex = false;
  bool IsByReference = false;
  /// A function takes two of them by value, as it would the ends of a range.
  bool ComesInPairs = false;

private:
  bool isIt(QualType Type) const {
    const auto *Named =
        Type.getNonReferenceType()->getAs<TemplateTypeParmType>();
    return Named && Named->getDepth() == Parameter->getDepth() &&
           Named->getIndex() == Parameter->getIndex();
  }
  bool isIt(const Expr *Any) const {
    const ValueDecl *Variable = variableIn(Any);
    return Variable && isIt(Variable->getType());
  }
  void addNode(const Stmt *Node);

  const TemplateTypeParmDecl *Parameter;
};

} // namespace

void Usage::addNode(const Stmt *Node) {
  if (const auto *Member = dyn_cast<CXXDependentScopeMemberExpr>(Node);
      Member && !Member->isImplicitAccess())
    (Member->isArrow() ? IsDereferenced : HasMembers) |=
        isIt(Member->getBase());
  const Operation Step = operationIn(Node);
  IsIndex |= Step.Kind == OO_Subscript && isIt(Step.Right);
  // `*first++`
  const Operation Inner =
      Step.Left ? operationIn(Step.Left->IgnoreParens()) : Operation();
  IsDereferenced |=
      Step.Kind == OO_Star && !Step.Right &&
      (isIt(Step.Left) || (Inner.Kind != OO_Star && isIt(Inner.Left)));
  if (!isIt(Step.Left))
    return;
  IsSubscripted |= Step.Kind == OO_Subscript;
  if (Step.Kind == OO_Call)
    Called = cast<CallExpr>(Node)->getNumArgs();
}

void Usage::add(const Decl *Owner) {
  if (const auto *Class = dyn_cast<CXXRecordDecl>(Owner)) {
    for (const Decl *Member : Class->decls())
      add(Member);
    return;
  }
  const FunctionDecl *Function = Owner->getAsFunction();
  if (!Function)
    return;
  unsigned Values = 0;
  for (const ParmVarDecl *Each : Function->parameters()) {
    if (isIt(Each->getType()) && Each->getType()->isReferenceType())
      IsByReference = true;
    else if (isIt(Each->getType()))
      ++Values;
  }
  ComesInPairs |= Values > 1;
  forEachNode(Function->getBody(), [&](const Stmt *Node) { addNode(Node); });
}

SmallVector<QualType> plainTypesFor(const TemplateTypeParmDecl *Parameter,
                                    const Decl *Owner,
                                    const PlainTypes &Types) {
  ASTContext &Context = Owner->getASTContext();
  const QualType Number = Context.IntTy;
  const QualType Pointer = Context.getPointerType(Number);
  // These two are for a template that states a constraint.
  const QualType Size = Context.getCanonicalType(Context.getSizeType());
  const QualType Real = Context.DoubleTy;
  const auto Callback = [&](unsigned Count, bool TakesAnything = false) {
    FunctionProtoType::ExtProtoInfo Details;
    Details.Variadic = TakesAnything;
    return Context.getPointerType(Context.getFunctionType(
        Number, SmallVector<QualType>(Count, Number), Details));
  };
  Usage Seen(Parameter);
  Seen.add(Owner);
  if (Seen.Called == 2U)
    return {Types.Less, Callback(2), Callback(0, true)};
  if (Seen.Called)
    return {Callback(*Seen.Called), Callback(0, true)};
  if (Seen.IsDereferenced)
    return {Pointer, Types.Iterator};
  if (Seen.HasMembers)
    return {Types.Vector, Types.Rows};
  if (Seen.IsSubscripted && Seen.IsByReference)
    return {Types.Vector, Types.Rows, Pointer};
  if (Seen.IsSubscripted)
    return {Pointer, Types.Vector, Types.Iterator, Types.Rows};
  if (Seen.IsIndex)
    return {Number, Size};
  if (Seen.ComesInPairs && isa<FunctionDecl>(Owner))
    return {Pointer, Number, Types.Iterator, Size, Real};
  if (Seen.IsByReference)
    return {Number,      Types.Vector, Types.Less, Callback(1),
            Callback(2), Pointer,      Real};
  return {Number,      Pointer,        Types.Less, Callback(1), Types.Vector,
          Callback(2), Types.Iterator, Real,       Size};
}

/// Completes the choice in each way that adds so much to its ranks.
static void addChoices(ArrayRef<unsigned> Counts, unsigned Sum,
                       SmallVector<unsigned, 4> &Start,
                       std::vector<SmallVector<unsigned, 4>> &All) {
  if (Counts.empty() && Sum == 0)
    All.push_back(Start);
  for (unsigned Rank = 0;
       !Counts.empty() && Rank < Counts.front() && Rank <= Sum &&
       All.size() < budget::MostArgumentChoices;
       ++Rank) {
    Start.push_back(Rank);
    addChoices(Counts.drop_front(), Sum - Rank, Start, All);
    Start.pop_back();
  }
}

std::vector<SmallVector<unsigned, 4>> rankedChoices(ArrayRef<unsigned> Counts) {
  std::vector<SmallVector<unsigned, 4>> All;
  SmallVector<unsigned, 4> Start;
  for (size_t Sum = 0, Before = SIZE_MAX; Before != All.size(); ++Sum) {
    Before = All.size();
    addChoices(Counts, Sum, Start, All);
  }
  return All;
}

bool misusesLess(const FunctionDecl *Instance) {
  bool Misuses = false;
  forEachNode(Instance->getBody(), [&](const Stmt *Node) {
    const auto *Cast = dyn_cast<ImplicitCastExpr>(Node);
    if (!Cast || Cast->getCastKind() != CK_IntegralCast)
      return;
    const Operation Step =
        operationIn(Cast->getSubExpr()->IgnoreParenImpCasts());
    Misuses |=
        Step.Kind == OO_Call && classNameOf(Step.Left->getType()) == "less";
  });
  return Misuses;
}

} // namespace vintv::frontend
