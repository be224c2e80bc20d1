#include "frontend/stated/Comments.h"

#include "frontend/Budgets.h"
#include "frontend/lower/Lowering.h"
#include "frontend/stated/PhraseLowering.h"

#include <set>

namespace vintv::frontend {

/// The condition, if the directive is a `requires`.
static std::optional<StringRef> conditionOf(const ir::Directive &Any) {
  StringRef Text = Any.Text;
  if (!Text.consume_front("requires") ||
      (!Text.empty() && (llvm::isAlnum(Text[0]) || Text[0] == '_')))
    return std::nullopt;
  return Text.trim();
}

/// Drops what Doxygen and Markdown put round code, and the end of a sentence.
static std::string withoutMarkup(StringRef Text) {
  std::string Plain = Text.rtrim(".; ").str();
  for (const StringRef Markup : {"`", "<tt>", "</tt>", "<code>", "</code>",
                                 "\\c ", "@c ", "\\p ", "@p ", "\\a ", "@a "})
    for (size_t At = 0; (At = Plain.find(Markup, At)) != std::string::npos;)
      Plain.erase(At, Markup.size());
  return Plain;
}

static bool holdsLambda(const Stmt *Code) {
  return Code &&
         (isa<LambdaExpr>(Code) || llvm::any_of(Code->children(), holdsLambda));
}

SourceLocation startOf(const FunctionDecl *Declared) {
  if (const FunctionDecl *Pattern = Declared->getTemplateInstantiationPattern())
    Declared = Pattern;
  const SourceManager &Sources = Declared->getASTContext().getSourceManager();
  SourceLocation Start = Sources.getExpansionLoc(Declared->getOuterLocStart());
  const auto Include = [&](SourceLocation Part) {
    Part = Sources.getExpansionLoc(Part);
    if (Part.isValid() && Sources.isWrittenInSameFile(Part, Start))
      Start = std::min(Start, Part);
  };
  if (const FunctionTemplateDecl *Generic =
          Declared->getDescribedFunctionTemplate())
    Include(Generic->getBeginLoc());
  for (const Attr *Each : Declared->attrs())
    if (!Each->isInherited() && !Each->isImplicit())
      Include(Each->getLocation());
  return Start;
}

/// Up to the first statement, unless the comment before that is a lambda's.
static SourceRange headOf(const FunctionDecl *Declared) {
  const auto *Body = Declared->doesThisDeclarationHaveABody()
                         ? dyn_cast_or_null<CompoundStmt>(Declared->getBody())
                         : nullptr;
  SourceLocation End = Body ? Body->getBeginLoc() : Declared->getEndLoc();
  if (Body && !Body->body_empty() && !holdsLambda(Body->body_front()))
    End = Body->body_front()->getBeginLoc();
  if (!isLambdaCallOperator(Declared))
    return {startOf(Declared), End};
  // The comments above a function on one line are not those of its lambda.
  const SourceLocation Start =
      cast<CXXMethodDecl>(Declared)->getParent()->getLocation();
  const SourceManager &Sources = Declared->getASTContext().getSourceManager();
  const auto *Outer =
      dyn_cast_or_null<FunctionDecl>(Declared->getParentFunctionOrMethod());
  if (Outer && Sources.getExpansionLineNumber(Outer->getLocation()) ==
                   Sources.getExpansionLineNumber(Start))
    return {};
  return {Start, End};
}

static std::string state(Lowering &In, const NameScope &Scope, StringRef Text) {
  if (const std::optional<Phrase> Condition = parseCondition(Text))
    return lowerPrecondition(In, Scope, *Condition);
  return "expected a condition after 'requires', as in 'vintv: requires "
         "!v.empty()'";
}

/// States the longest start of the text that is a condition. The rest is prose:
///
///   \pre !v.empty(), or else the result is undefined
static void stateDocumented(Lowering &In, const NameScope &Scope,
                            StringRef Text) {
  if (state(In, Scope, Text).empty())
    return;
  for (size_t End = std::min(Text.size(), budget::MostConditionTokens);
       (End = Text.rfind(' ', End)) != StringRef::npos;) {
    const StringRef Start = Text.take_front(End);
    const StringRef Next = llvm::getToken(Text.drop_front(End)).first;
    // What goes on with an operator has only a name that is not declared.
    const bool IsCutShort = !Start.ends_with(",") &&
                            !isOneOf(Next, {"-", "&&", "and"}) &&
                            parseCondition("a " + Next.str() + " b");
    const std::optional<Phrase> Condition = parseCondition(Start.rtrim(".,;:"));
    if (Condition && !IsCutShort && isTest(Scope, *Condition) &&
        lowerPrecondition(In, Scope, *Condition).empty())
      return;
  }
}

void lowerPreconditionComments(Lowering &In, const FunctionDecl *Function) {
  if (Function->isImplicit())
    return;
  const FunctionDecl *Pattern = Function->getTemplateInstantiationPattern();
  SourceMap &Source = In.Unit.Source;
  for (const FunctionDecl *Declared :
       (Pattern ? Pattern : Function)->redecls()) {
    if (isInLibrary(Declared))
      continue;
    const SourceRange Head = headOf(Declared);
    const NameScope Scope{Function, Declared, Function->getLocation()};
    for (const ir::Directive &Each : Source.documentedPreconditions(Head))
      stateDocumented(In, Scope, withoutMarkup(Each.Text));
    for (ir::Directive &Each : Source.directives(Head))
      if (const std::optional<StringRef> Text = conditionOf(Each)) {
        Each.Problem = state(In, Scope, *Text);
        In.Unit.Requirements.emplace_back(In.Out.function(), std::move(Each));
      }
  }
}

void reportBadRequirements(TranslationUnit &Unit) {
  std::set<std::pair<uint32_t, uint32_t>> Read;
  for (const ir::Directive &Each : llvm::make_second_range(Unit.Requirements))
    Read.emplace(Each.Where.File, Each.Where.Offset);
  for (ir::Function &Owner : Unit.Code.Functions) {
    std::erase_if(Owner.Directives, [&](const ir::Directive &Each) {
      return Read.contains({Each.Where.File, Each.Where.Offset});
    });
    for (ir::Directive &Each : Owner.Directives)
      if (conditionOf(Each))
        Each.Problem = "'requires' must come before the first statement of '" +
                       Owner.Name + "'";
  }
  for (auto &[Id, Each] : Unit.Requirements)
    if (!Each.Problem.empty())
      Unit.Code.Functions[Id].Directives.push_back(std::move(Each));
}

} // namespace vintv::frontend
