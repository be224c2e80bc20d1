// `scanf` gives a run's free inputs; `printf` changes nothing.
#include "frontend/library/Models.h"

#include "llvm/ADT/StringExtras.h"

namespace vintv::frontend::library {

using ir::InputKind;

namespace {

struct Conversion {
  InputKind Reads = InputKind::Length;
  /// The most characters of a text.
  int64_t Width = MaxSize;
};

} // namespace

/// Nothing if the format holds anything else but white space, which could not
/// be typed in at will.
static std::optional<SmallVector<Conversion>>
conversionsIn(const Expr *Format) {
  const auto *Literal = dyn_cast<StringLiteral>(Format->IgnoreParenImpCasts());
  if (!Literal || Literal->getCharByteWidth() != 1)
    return std::nullopt;
  SmallVector<Conversion> Found;
  for (StringRef Rest = Literal->getString(); !Rest.ltrim().empty();) {
    const bool SkipsSpace = llvm::isSpace(Rest.front());
    Rest = Rest.ltrim();
    if (!Rest.consume_front("%"))
      return std::nullopt;
    Conversion &Next = Found.emplace_back();
    const bool HasWidth = !Rest.consumeInteger(10, Next.Width);
    if (Next.Width > 0 && Rest.consume_front("s"))
      continue;
    if (Next.Width > 0 && Rest.consume_front("[^\n]")) {
      // A word is also a line.
      Next.Reads = SkipsSpace ? InputKind::Length : InputKind::RestLength;
      continue;
    }
    Rest = Rest.ltrim("hlLzjt");
    if (HasWidth || Rest.empty() ||
        !StringRef("diufgec").contains(Rest.front()))
      return std::nullopt;
    Next.Reads = InputKind::Number;
    if (Rest.front() == 'c')
      Next.Reads = SkipsSpace ? InputKind::Letter : InputKind::Character;
    Rest = Rest.drop_front();
  }
  return Found;
}

/// The element of `&a[i]` is written, and so is an access.
static Operand placeOf(Lowering &In, const Expr *Target) {
  const auto *Address = dyn_cast<UnaryOperator>(Target->IgnoreParens());
  return Address && Address->getOpcode() == UO_AddrOf
             ? In.address(Address->getSubExpr())
             : In.value(Target);
}

static void scanOne(Lowering &In, const Expr *Target, Operand Place,
                    Conversion How) {
  Builder &Out = In.Out;
  const TypeId Type = In.Types.of(Target->getType()->getPointeeType());
  if (!In.Types[Type].isScalar())
    return Out.clobber(Type, Place, "what 'scanf' reads");
  if (How.Reads != InputKind::Length && How.Reads != InputKind::RestLength)
    return Out.store(Type, Place, Out.input(Type, How.Reads));
  const TypeId Word = In.Types.wordOf(Type);
  const Operand Read = Out.allocate(Word);
  const Operand Length = Out.input(ir::SizeType, How.Reads);
  if (How.Width < MaxSize)
    Out.when(Out.compareExactly(Op::Greater, Length, number(How.Width)),
             [&] { Out.halt(ir::HaltKind::Library); });
  recordRange(In, Target, {Place, Out.add(Length, number(1))}, RangeUse::Write);
  Out.resize(Word, Read, Length, ir::Filling::Input);
  const ElementRange Text{Out.elements(Word, Read), Length};
  Out.algorithm(ir::AlgorithmKind::Copy, Type,
                {Text.First, Out.end(Type, Text), Place});
  Out.store(Type, Out.offset(Type, Place, Length), number(0));
}

static Result scan(Lowering &In, const CallParts &Call, size_t Format) {
  const auto Conversions = conversionsIn(Call.Args[Format]);
  const auto Targets = ArrayRef(Call.Args).drop_front(Format + 1);
  if (!Conversions || Conversions->size() != Targets.size() ||
      !llvm::all_of(Targets, [](const Expr *Each) {
        return Each->getType()->isPointerType() &&
               Each->getType()->getPointeeType()->isArithmeticType();
      }))
    return std::nullopt;
  Builder &Out = In.Out;
  SmallVector<Operand> Places;
  for (const Expr *Target : Targets)
    Places.push_back(placeOf(In, Target));
  const Operand More =
      Call.IsDiscarded ? number(1) : Out.input(ir::BoolType, InputKind::More);
  Out.when(Out.input(ir::BoolType, InputKind::Attempt), [&] {
    for (const auto [Target, Place, How] :
         llvm::zip(Targets, Places, *Conversions))
      scanOne(In, Target, Place, How);
    if (const StringRef Text =
            cast<StringLiteral>(Call.Args[Format]->IgnoreParenImpCasts())
                ->getString();
        Text.rtrim() != Text)
      Out.input(ir::BoolType, InputKind::Other);
  });
  if (Call.IsDiscarded)
    return done();
  const Operand Fewer =
      Out.select(Out.maybe(), ir::IntType,
                 Out.unknown(ir::IntType, "a failed read"), number(-1));
  return Out.select(More, ir::IntType, number(Targets.size()), Fewer);
}

/// Whether it may hold a `%n`, which writes to its argument.
static bool mayCountCharacters(const Expr *Format) {
  const auto *Literal = dyn_cast<StringLiteral>(Format->IgnoreParenImpCasts());
  if (!Literal || Literal->getCharByteWidth() != 1)
    return true;
  for (StringRef Rest = Literal->getString(); Rest.contains('%');
       Rest = Rest.substr(1)) {
    Rest = Rest.split('%').second.ltrim("0123456789$#-+ '.*IhlqLjzZt");
    if (Rest.starts_with("n") || Rest.starts_with("w"))
      return true;
  }
  return false;
}

static bool onlyPrints(const CallParts &Call, StringRef Name) {
  if (isOneOf(Name, {"printf", "fprintf"})) {
    const size_t Format = Name == "printf" ? 0 : 1;
    return Format < Call.Args.size() && !mayCountCharacters(Call.Args[Format]);
  }
  return isOneOf(
      Name, {"puts", "fputs", "putchar", "putc", "fputc", "fflush", "perror"});
}

bool isStdin(const Expr *File) {
  const ValueDecl *Named = holderOf(File);
  return Named && isInLibrary(Named) && identifierOf(Named) == "stdin";
}

Result stdioCall(Lowering &In, const CallParts &Call) {
  const StringRef Name = plainName(Call.Callee);
  if (onlyPrints(Call, Name)) {
    for (const Expr *Each : Call.Args)
      In.discard(Each);
    return In.Out.unknown(In.typeOf(Call.Whole),
                          "the result of '" + Name + "'");
  }
  if (Name == "scanf" && !Call.Args.empty())
    return scan(In, Call, 0);
  if (Name == "fscanf" && Call.Args.size() > 1 && isStdin(Call.Args[0]))
    return scan(In, Call, 1);
  return std::nullopt;
}

} // namespace vintv::frontend::library
