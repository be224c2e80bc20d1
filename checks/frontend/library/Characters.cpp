// <ctype.h>. A concrete run is in the "C" locale; a proof may be in any.
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

/// The first and the last character of each run in a class. Empty for a name
/// that is no class.
static StringRef runsOf(StringRef Class) {
  return llvm::StringSwitch<StringRef>(Class)
      .Case("alpha", "AZaz")
      .Case("alnum", "09AZaz")
      .Case("digit", "09")
      .Case("xdigit", "09AFaf")
      .Case("lower", "az")
      .Case("upper", "AZ")
      .Case("space", "\t\r  ")
      .Case("blank", "\t\t  ")
      .Case("punct", "!/:@[`{~")
      .Case("graph", "!~")
      .Case("print", " ~")
      .Default("");
}

static Operand isIn(Builder &Out, Operand Character, StringRef Runs) {
  Operand Found = number(0);
  for (; !Runs.empty(); Runs = Runs.drop_front(2)) {
    const Operand Above =
        Out.compare(Op::GreaterEqual, ir::IntType, Character, number(Runs[0]));
    const Operand Below =
        Out.compare(Op::LessEqual, ir::IntType, Character, number(Runs[1]));
    Found = Out.arithmetic(Op::Or, ir::IntType, Found,
                           Out.arithmetic(Op::And, ir::IntType, Above, Below));
  }
  return Found;
}

static Operand inAnyLocale(Builder &Out, Operand Usual) {
  return Out.select(Out.maybe(), ir::IntType,
                    Out.unknown(ir::IntType, "the class of a character"),
                    Usual);
}

/// The library promises no more of a true answer than that it is not 0.
static Operand classify(Builder &Out, Operand Character, StringRef Runs) {
  return inAnyLocale(Out,
                     Out.compute(Op::Math, ir::IntType, ir::IntType,
                                 {isIn(Out, Character, Runs)},
                                 static_cast<uint32_t>(ir::MathKind::Truth)));
}

Result characterCall(Lowering &In, const CallParts &Call) {
  const StringRef Name = plainName(Call.Callee);
  const StringRef Runs = runsOf(Name.substr(2));
  if (Call.Args.size() != 1 || Runs.empty() ||
      (!Name.starts_with("is") && !isOneOf(Name, {"tolower", "toupper"})))
    return std::nullopt;
  Builder &Out = In.Out;
  const Operand Character = In.value(Call.Args[0]);
  if (Name.starts_with("is"))
    return classify(Out, Character, Runs);
  const bool Lowers = Name == "tolower";
  const Operand Step = Out.arithmetic(
      Op::Mul, ir::IntType, isIn(Out, Character, Lowers ? "AZ" : "az"),
      number(Lowers ? 'a' - 'A' : 'A' - 'a'));
  return inAnyLocale(Out,
                     Out.arithmetic(Op::Add, ir::IntType, Character, Step));
}

Result characterMacro(Lowering &In, const BinaryOperator *Masking) {
  if (Masking->getOpcode() != BO_And)
    return std::nullopt;
  const auto *Entry =
      dyn_cast<ArraySubscriptExpr>(Masking->getLHS()->IgnoreParenCasts());
  const ValueDecl *Mask =
      Entry ? holderOf(Masking->getRHS()->IgnoreParenCasts()) : nullptr;
  StringRef Class = Mask && isInLibrary(Mask) ? identifierOf(Mask) : "";
  if (!Class.consume_front("_IS") || runsOf(Class).empty() ||
      !In.Context.getSourceManager().isInSystemMacro(Masking->getOperatorLoc()))
    return std::nullopt;
  return classify(In.Out, In.value(Entry->getIdx()), runsOf(Class));
}

} // namespace vintv::frontend::library
