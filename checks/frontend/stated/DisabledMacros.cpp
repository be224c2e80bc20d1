#include "frontend/stated/DisabledMacros.h"

#include "frontend/Budgets.h"
#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

namespace {

using Tokens = ArrayRef<StringRef>;

class MacroReader {
public:
  MacroReader(MacroTexts &Macros, const NameScope &Scope)
      : Macros(Macros), Scope(Scope) {}

  /// \param Use Starts with the macro's name.
  std::optional<Phrase> testOfUse(Tokens Use);

private:
  std::optional<Phrase> testInBody(Tokens Body);
  bool neverReturns(Tokens Statement) const;

  MacroTexts &Macros;
  const NameScope &Scope;
  unsigned Expansions = 0;
};

} // namespace

/// The parts of the list in parentheses that the tokens start with. Takes that
/// list off them.
static SmallVector<Tokens, 3> takeArguments(Tokens &Rest) {
  SmallVector<Tokens, 3> Arguments;
  size_t Start = 1;
  int Depth = 0;
  for (size_t At = 0; At < Rest.size() && Rest.front() == "("; ++At) {
    Depth +=
        static_cast<int>(Rest[At] == "(") - static_cast<int>(Rest[At] == ")");
    if (Depth == 0 || (Depth == 1 && Rest[At] == ","))
      Arguments.push_back(
          Rest.take_front(At).drop_front(std::exchange(Start, At + 1)));
    if (Depth == 0) {
      Rest = Rest.drop_front(At + 1);
      return Arguments;
    }
  }
  return {};
}

static std::string grouped(Tokens Part) {
  return "(" + llvm::join(Part, " ") + ")";
}

/// Strings and pasted names are left as they are, since no test is in those.
static std::vector<StringRef> expand(const MacroText &Macro,
                                     ArrayRef<Tokens> Arguments) {
  const std::vector<std::string> &Parameters = *Macro.Parameters;
  std::vector<StringRef> Expanded;
  for (const StringRef Token : tokensOf(Macro.Body)) {
    const size_t At =
        llvm::find(Parameters, Token == "__VA_ARGS__" ? "..." : Token) -
        Parameters.begin();
    if (At >= std::min(Parameters.size(), Arguments.size()) ||
        (!Expanded.empty() && Expanded.back() == "#")) {
      Expanded.push_back(Token);
      continue;
    }
    llvm::append_range(Expanded, Arguments[At]);
    if (Token == "__VA_ARGS__")
      for (const Tokens More : Arguments.drop_front(At + 1)) {
        Expanded.emplace_back(",");
        llvm::append_range(Expanded, More);
      }
  }
  return Expanded;
}

static StringRef signInName(StringRef Name) {
  return llvm::StringSwitch<StringRef>(Name.rsplit('_').second)
      .Case("EQ", "==")
      .Case("NE", "!=")
      .Case("LT", "<")
      .Case("LE", "<=")
      .Case("GT", ">")
      .Case("GE", ">=")
      .Default("");
}

bool MacroReader::neverReturns(Tokens Statement) const {
  return llvm::any_of(Statement, [&](StringRef Token) {
    return Token == "throw" ||
           llvm::any_of(lookUpName(Scope, Token), [](const NamedDecl *Each) {
             return Each->getAsFunction() &&
                    Each->getAsFunction()->isNoReturn();
           });
  });
}

/// Reads the first statement: a test whose failure does not return, or the use
/// of another assertion.
std::optional<Phrase> MacroReader::testInBody(Tokens Body) {
  Body = Body.drop_while(
      [](StringRef Token) { return isOneOf(Token, {"do", "{"}); });
  if (Body.empty())
    return std::nullopt;
  if (Scope.Function->getASTContext()
          .Idents.get(Body.front())
          .hadMacroDefinition() ||
      !Macros.definitionsOf(Body.front()).empty())
    return testOfUse(Body);
  if (Body.front() != "if")
    return std::nullopt;
  Body = Body.drop_front();
  const SmallVector<Tokens, 3> Failure = takeArguments(Body);
  if (Failure.size() != 1 || llvm::is_contained(Body, "if") ||
      llvm::is_contained(Body, "else") || !neverReturns(Body))
    return std::nullopt;
  return parseCondition("!" + grouped(Failure.front()));
}

std::optional<Phrase> MacroReader::testOfUse(Tokens Use) {
  assert(!Use.empty());
  Tokens Rest = Use.drop_front();
  const SmallVector<Tokens, 3> Arguments = takeArguments(Rest);
  if (Arguments.empty())
    return std::nullopt;
  // #define VERIFY(condition) ((void)0)
  if (std::optional<Phrase> First = parseCondition(grouped(Arguments[0]));
      First && isTest(Scope, *First) && signInName(Use.front()).empty())
    return First;
  // #ifdef CHECKED
  // #define IN_RANGE(i, n) assert(0 <= (i) && (i) < (n))
  for (const MacroText &Each : Macros.definitionsOf(Use.front()))
    if (Each.Parameters && ++Expansions <= budget::MostMacrosInAssertion)
      if (const std::vector<StringRef> Body = expand(Each, Arguments);
          Body.size() <= budget::MostConditionTokens)
        if (std::optional<Phrase> Test = testInBody(Body))
          return Test;
  // DCHECK_LT(i, n) or DCHECK_THAT(i, <, n)
  const bool HasSign = Arguments.size() > 2 && Arguments[1].size() == 1 &&
                       signInName(Use.front()).empty();
  if (Arguments.size() < 2)
    return std::nullopt;
  std::optional<Phrase> Test = parseCondition(
      grouped(Arguments[0]) +
      (HasSign ? Arguments[1][0] : signInName(Use.front())).str() +
      grouped(Arguments[HasSign ? 2 : 1]));
  return Test && Test->isComparison() ? Test : std::nullopt;
}

std::optional<Phrase> testOfDisabledMacro(Lowering &In, const NameScope &Scope,
                                          StringRef Use) {
  return MacroReader(In.Unit.Macros, Scope).testOfUse(tokensOf(Use));
}

} // namespace vintv::frontend
