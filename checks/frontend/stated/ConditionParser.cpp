#include "frontend/stated/ConditionParser.h"

#include "frontend/Budgets.h"
#include "frontend/Clang.h"

namespace vintv::frontend {

using Form = Phrase::Form;

static bool isComparisonSign(StringRef Sign) {
  return isOneOf(Sign, {"<", "<=", ">", ">=", "==", "!="});
}

bool Phrase::isComparison() const {
  return Kind == Form::Binary && isComparisonSign(Text);
}

static bool isWordCharacter(char Each) {
  return llvm::isAlnum(Each) || Each == '_';
}

static size_t tokenLength(StringRef Text) {
  size_t Length = 1;
  const auto TakeWhile = [&](auto Test) {
    while (Length < Text.size() && Test(Text[Length]))
      ++Length;
    return Length;
  };
  if (llvm::isDigit(Text[0]))
    return TakeWhile([](char Each) {
      return isWordCharacter(Each) || Each == '.' || Each == '\'';
    });
  if (isWordCharacter(Text[0]))
    return TakeWhile(isWordCharacter);
  if (Text[0] == '"' || Text[0] == '\'') {
    while (Length < Text.size() && Text[Length] != Text[0])
      Length += Text[Length] == '\\' ? 2 : 1;
    return std::min(Length + 1, Text.size());
  }
  return isOneOf(Text.take_front(2), {"<=", ">=", "==", "!=", "&&", "||", "<<",
                                      ">>", "->", "::", "++", "--"})
             ? 2
             : 1;
}

std::vector<StringRef> tokensOf(StringRef Text) {
  std::vector<StringRef> Tokens;
  for (Text = Text.ltrim(); !Text.empty(); Text = Text.ltrim()) {
    const StringRef Token = Text.take_front(tokenLength(Text));
    Text = Text.drop_front(Token.size());
    Tokens.push_back(llvm::StringSwitch<StringRef>(Token)
                         .Case("and", "&&")
                         .Case("or", "||")
                         .Case("not", "!")
                         .Case("not_eq", "!=")
                         .Default(Token));
  }
  return Tokens;
}

/// 0 for what is no binary operator.
static int precedenceOf(StringRef Sign) {
  constexpr StringRef Levels[] = {
      "||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"};
  for (const auto [Level, Signs] : llvm::enumerate(Levels))
    if (llvm::is_contained(llvm::split(Signs, ' '), Sign))
      return static_cast<int>(Level) + 1;
  return 0;
}

static bool isUnsignedWord(StringRef Word) {
  return isOneOf(Word, {"unsigned", "size_t", "uint8_t", "uint16_t", "uint32_t",
                        "uint64_t"});
}

static bool isIntegerWord(StringRef Word) {
  return isUnsignedWord(Word) ||
         isOneOf(Word, {"signed", "int", "long", "short", "char", "ptrdiff_t",
                        "ssize_t", "int8_t", "int16_t", "int32_t", "int64_t"});
}

namespace {

class Parser {
public:
  explicit Parser(ArrayRef<StringRef> Tokens) : Rest(Tokens) {}

  std::optional<Phrase> whole();

private:
  StringRef peek(size_t Ahead = 0) const {
    return Ahead < Rest.size() ? Rest[Ahead] : StringRef();
  }
  StringRef take() {
    const StringRef Token = peek();
    HasFailed |= Rest.empty();
    Rest = Rest.drop_front(Rest.empty() ? 0 : 1);
    return Token;
  }
  bool accept(StringRef Token) { return peek() == Token && !take().empty(); }
  void expect(StringRef Token) { HasFailed |= !accept(Token); }

  void skipGroup(StringRef Open, StringRef Close);
  /// `signed` or `unsigned`, if an integer type comes next, and then `After`.
  std::optional<std::string> integerType(size_t Ahead, StringRef After);
  bool startsTemplateArguments() const;
  Phrase name();
  Phrase primary();
  Phrase postfix();
  Phrase unary();
  Phrase binary(int Weakest);
  Phrase choice();

  ArrayRef<StringRef> Rest;
  bool HasFailed = false;
};

} // namespace

void Parser::skipGroup(StringRef Open, StringRef Close) {
  expect(Open);
  for (int Depth = 1; Depth > 0 && !HasFailed;) {
    const StringRef Token = take();
    Depth += static_cast<int>(Token == Open) - static_cast<int>(Token == Close);
  }
}

std::optional<std::string> Parser::integerType(size_t Ahead, StringRef After) {
  if (peek(Ahead) == "std" && peek(Ahead + 1) == "::")
    Ahead += 2;
  const size_t First = Ahead;
  bool IsUnsigned = false;
  for (; isIntegerWord(peek(Ahead)); ++Ahead)
    IsUnsigned |= isUnsignedWord(peek(Ahead));
  if (Ahead == First || peek(Ahead) != After)
    return std::nullopt;
  Rest = Rest.drop_front(Ahead);
  return IsUnsigned ? "unsigned" : "signed";
}

/// As in `numeric_limits<int>::max()`, and not in `a < b && c > (d)`.
bool Parser::startsTemplateArguments() const {
  if (peek() != "<")
    return false;
  size_t Ahead = 1;
  while (isOneOf(peek(Ahead), {"::", "*"}) ||
         (!peek(Ahead).empty() && isWordCharacter(peek(Ahead)[0])))
    ++Ahead;
  return peek(Ahead) == ">" && isOneOf(peek(Ahead + 1), {"(", "::", "{"});
}

Phrase Parser::name() {
  Phrase Made{Form::Name};
  accept("::");
  do {
    const StringRef Word = take();
    HasFailed |= Word.empty() || !isWordCharacter(Word[0]);
    Made.Text += (Made.Text.empty() ? "" : "::") + Word.str();
    if (startsTemplateArguments()) {
      skipGroup("<", ">");
      Made.Kind = Form::Opaque;
    }
  } while (!HasFailed && accept("::"));
  if (Made.Kind == Form::Opaque && peek() == "{")
    skipGroup("{", "}");
  return Made;
}

static Phrase character(StringRef Quoted) {
  if (Quoted.size() == 3)
    return {Form::Number, std::to_string(static_cast<int>(Quoted[1]))};
  return Quoted == "'\\0'" ? Phrase{Form::Number, "0"} : Phrase();
}

Phrase Parser::primary() {
  const StringRef Token = peek();
  std::optional<std::string> Type = integerType(0, "(");
  if (!Type && Token == "static_cast" && peek(1) == "<")
    if ((Type = integerType(2, ">")))
      take();
  if (Type || Token == "(") {
    expect("(");
    Phrase Inner = choice();
    expect(")");
    return Type ? Phrase{Form::Cast, *Type, {std::move(Inner)}} : Inner;
  }
  if (Token == "[") {
    skipGroup("[", "]");
    while (!HasFailed && peek() != "{")
      take();
    skipGroup("{", "}");
    return {};
  }
  if (accept("sizeof")) {
    skipGroup("(", ")");
    return {};
  }
  if (Token.starts_with("\""))
    return {Form::Text, take().str()};
  if (Token.starts_with("'"))
    return character(take());
  if (!Token.empty() && llvm::isDigit(Token[0]))
    return {Form::Number, take().str()};
  return name();
}

Phrase Parser::postfix() {
  Phrase Made = primary();
  while (!HasFailed) {
    if (const bool IsArrow = accept("->"); IsArrow || accept(".")) {
      if (IsArrow)
        Made = {Form::Unary, "*", {std::move(Made)}};
      Made = {Form::Member, name().Text, {std::move(Made)}};
    } else if (accept("[")) {
      Made = {Form::Index, "", {std::move(Made), choice()}};
      expect("]");
    } else if (accept("(")) {
      Made = {Form::Call, "", {std::move(Made)}};
      if (accept(")"))
        continue;
      do
        Made.Parts.push_back(choice());
      while (!HasFailed && accept(","));
      expect(")");
    } else {
      break;
    }
  }
  return Made;
}

Phrase Parser::unary() {
  if (isOneOf(peek(), {"!", "-", "+", "*", "&", "~"}))
    return {Form::Unary, take().str(), {unary()}};
  if (peek() == "(")
    if (std::optional<std::string> Type = integerType(1, ")")) {
      take();
      return {Form::Cast, std::move(*Type), {unary()}};
    }
  return postfix();
}

Phrase Parser::binary(int Weakest) {
  Phrase Left = unary();
  std::optional<Phrase> Link;
  while (!HasFailed && precedenceOf(peek()) >= Weakest) {
    const StringRef Sign = take();
    Phrase Right = binary(precedenceOf(Sign) + 1);
    const bool IsOrder = precedenceOf(Sign) == precedenceOf("<");
    if (IsOrder && Link)
      Left = {Form::Binary,
              "&&",
              {std::move(Left), {Form::Binary, Sign.str(), {*Link, Right}}}};
    else
      Left = {Form::Binary, Sign.str(), {std::move(Left), Right}};
    Link = IsOrder ? std::optional(std::move(Right)) : std::nullopt;
  }
  return Left;
}

Phrase Parser::choice() {
  Phrase Test = binary(1);
  if (HasFailed || !accept("?"))
    return Test;
  Phrase Yes = choice();
  expect(":");
  return {Form::Choice, "", {std::move(Test), std::move(Yes), choice()}};
}

std::optional<Phrase> Parser::whole() {
  Phrase All = choice();
  while (!HasFailed && accept(","))
    All = {Form::Binary, "&&", {std::move(All), choice()}};
  if (HasFailed || !Rest.empty())
    return std::nullopt;
  return All;
}

std::optional<Phrase> parseCondition(StringRef Text) {
  const std::vector<StringRef> Tokens = tokensOf(Text);
  if (Tokens.size() > budget::MostConditionTokens)
    return std::nullopt;
  return Parser(Tokens).whole();
}

} // namespace vintv::frontend
