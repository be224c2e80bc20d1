// How much `sprintf` and `sscanf` write, by their formats.
#include "frontend/Budgets.h"
#include "frontend/library/Buffers.h"

#include "llvm/ADT/StringExtras.h"

namespace vintv::frontend::library {

using RestOfCall = llvm::function_ref<Operand()>;

namespace {

struct FormatDirective {
  StringRef Flags;
  /// -1 where there is none.
  int64_t Width = -1;
  int64_t Precision = -1;
  StringRef Size;
  char Conversion = 0;
};

struct ParsedFormat {
  std::vector<FormatDirective> Directives;
  /// The characters between them.
  int64_t Plain = 0;
};

} // namespace

/// Nothing unless it is a literal whose directives each take one argument, in
/// order. A `*` is a flag of `scanf`, and no width that `printf` is known by.
static std::optional<ParsedFormat> parseFormat(const Expr *Format, bool Scans) {
  const auto *Literal = dyn_cast<StringLiteral>(Format->IgnoreParenImpCasts());
  if (!Literal || Literal->getCharByteWidth() != 1)
    return std::nullopt;
  ParsedFormat Parsed;
  for (StringRef Rest = Literal->getString().split('\0').first;
       !Rest.empty();) {
    if (!Rest.consume_front("%") || Rest.starts_with("%")) {
      Rest = Rest.drop_front();
      ++Parsed.Plain;
      continue;
    }
    auto Take = [&](StringRef Letters) {
      const StringRef Taken = Rest.substr(0, Rest.find_first_not_of(Letters));
      Rest = Rest.drop_front(Taken.size());
      return Taken;
    };
    FormatDirective Next{.Flags = Take(Scans ? "*m" : "-+ #0")};
    (void)Take("0123456789").getAsInteger(10, Next.Width);
    if (Rest.consume_front(".") &&
        Take("0123456789").getAsInteger(10, Next.Precision))
      Next.Precision = 0;
    Next.Size = Take("hlLqjzt");
    if (Rest.empty() ||
        !StringRef("diuoxXcspfFeEgGaAn[").contains(Rest.front()))
      return std::nullopt;
    Next.Conversion = Rest.front();
    Rest = Rest.drop_front();
    // A `]` that comes first is in the set.
    if (Next.Conversion == '[')
      Rest = Rest.substr(Rest.starts_with("^") ? 2 : 1).split(']').second;
    if (!Next.Flags.contains('*'))
      Parsed.Directives.push_back(Next);
  }
  return Parsed;
}

static int64_t baseOf(const FormatDirective &How) {
  if (How.Conversion == 'o')
    return 8;
  return llvm::toLower(How.Conversion) == 'x' ? 16 : 10;
}

/// Exact on a run. A proof knows a bound, which is low for a small number.
static Operand countDigits(Lowering &In, const FormatDirective &How,
                           Operand Number, const ir::Type &Type) {
  Builder &Out = In.Out;
  const int64_t Base = baseOf(How);
  const Operand Digits = Out.newRegister(ir::LongType);
  const auto Longer = [&](Operand Condition) {
    Out.when(Condition, [&] { Out.move(Digits, Out.add(Digits, number(1))); });
  };
  const auto Exactly = [&] {
    Out.move(Digits, number(1));
    Longer(Out.compareExactly(Op::Less, Number, number(0)));
    for (Int Power = Base; Power <= Type.max(); Power *= Base) {
      Longer(Out.compareExactly(Op::GreaterEqual, Number, number(Power)));
      if (Type.IsSigned)
        Longer(Out.compareExactly(Op::LessEqual, Number, number(-Power)));
    }
  };
  const auto AtMost = [&] {
    const Label Done = Out.newLabel();
    const Label Widest = Out.newLabel();
    int64_t Count = 1;
    if (Type.IsSigned)
      Out.jumpIf(Out.compareExactly(Op::Less, Number, number(0)), Widest);
    for (Int Power = Base; Power <= Type.max(); Power *= Base, ++Count)
      if (Count <= budget::MostCountedDigits) {
        Out.move(Digits, number(Count));
        Out.jumpIf(Out.compareExactly(Op::Less, Number, number(Power)), Done);
      }
    Out.bind(Widest);
    Out.move(Digits, number(Count + (Type.IsSigned ? 1 : 0)));
    Out.bind(Done);
  };
  proofOrRun(Out, AtMost, Exactly);
  return Digits;
}

/// How many characters one directive prints: exactly on a run, and at most in a
/// proof. Nothing where that is not known.
static std::optional<Operand> printedLength(Lowering &In,
                                            const FormatDirective &How,
                                            const Expr *Passed, Operand Given) {
  Builder &Out = In.Out;
  const ir::Type Type = In.Types[In.typeOf(Passed)];
  std::optional<Operand> Length;
  if (How.Conversion == 'c' && How.Size.empty()) {
    Length = number(1);
  } else if (How.Conversion == 's' && How.Size.empty() &&
             isRange(In, Passed, In.Context.CharTy)) {
    Length = How.Precision < 0
                 ? measureText(In, Passed, Given)
                 : measureText(In, Passed, Given, number(How.Precision));
  } else if (StringRef("diuoxX").contains(How.Conversion) && Type.isInteger() &&
             How.Flags.find_first_of("+ #") == StringRef::npos &&
             How.Precision < 0 && !How.Size.starts_with("h") &&
             (How.Size.empty()
                  ? Type.Bits == In.Context.getIntWidth(In.Context.IntTy)
                  : Type.Bits == 64)) {
    const TypeId Seen = In.Types.of(In.Context.getIntTypeForBitwidth(
        Type.Bits, StringRef("di").contains(How.Conversion)));
    Length = countDigits(In, How, Out.convert(Given, In.typeOf(Passed), Seen),
                         ir::Type(In.Types[Seen]));
  }
  return Length && How.Width > 1 ? Out.larger(*Length, number(How.Width))
                                 : Length;
}

/// \param Format The position of the format, which a limit comes before if any.
static Operand print(Lowering &In, const CallParts &Call, Lowered Given,
                     RestOfCall Rest, size_t Format, bool TakesList) {
  Builder &Out = In.Out;
  const TypeId Character = In.Types.of(In.Context.CharTy);
  const std::string Origin =
      "what '" + plainName(Call.Callee).str() + "' prints";
  const bool HasLimit = Format > 1;
  const auto Parsed = parseFormat(Call.Args[Format], /*Scans=*/false);
  // A limit is nearly always the size of the buffer, which settles the proof.
  const auto Measure = [&] {
    if (TakesList || !Parsed ||
        Parsed->Directives.size() > Call.Args.size() - Format - 1)
      return Out.unknown(ir::LongType, Origin);
    Operand Total = number(Parsed->Plain);
    for (const auto [At, How] : llvm::enumerate(Parsed->Directives)) {
      const size_t Arg = Format + 1 + At;
      const auto More = printedLength(In, How, Call.Args[Arg], Given[Arg]);
      Total = Out.add(
          Total, More ? *More
                      : Out.unknownBetween(number(0), number(MaxSize), Origin));
    }
    return Total;
  };
  const Operand Count = Out.newRegister(ir::LongType);
  const auto Exactly = [&] { Out.move(Count, Out.add(Measure(), number(1))); };
  if (HasLimit && Parsed && !TakesList)
    for (const auto [How, Passed, Text] : llvm::zip(
             Parsed->Directives, ArrayRef(Call.Args).drop_front(Format + 1),
             Given.drop_front(Format + 1)))
      if (How.Conversion == 's')
        printedLength(In, How, Passed, Text);
  if (HasLimit)
    proofOrRun(
        Out, [&] { Out.move(Count, Given[1]); },
        [&] {
          const auto Unlisted = In.Accesses.suspend();
          Exactly();
          Out.when(Out.compareExactly(Op::Less, Given[1], Count),
                   [&] { Out.move(Count, Given[1]); });
        });
  else
    Exactly();
  recordRange(In, Call.Args[0], {Given[0], Count}, RangeUse::Write);
  const Operand Result = Rest();
  Out.clobber(Character, {Given[0], Count}, Origin);
  const Operand Last = Out.subtract(Count, number(1));
  Out.when(Out.inProof(), [&] {
    Out.when(Out.compareExactly(Op::Greater, Count, number(0)), [&] {
      const Operand End = Out.unknownBetween(number(0), Last, Origin);
      Out.store(Character, Out.offset(Character, Given[0], End), number(0));
    });
  });
  return Result;
}

/// A word on standard input may be of any length. Of another stream's, or a
/// text's, a run knows nothing.
/// \param First The position of the first target.
static Operand scanWords(Lowering &In, const CallParts &Call, Lowered Given,
                         RestOfCall Rest, size_t First) {
  Builder &Out = In.Out;
  const bool IsFromText = plainName(Call.Callee) == "sscanf";
  const auto Parsed = parseFormat(Call.Args[First - 1], /*Scans=*/true);
  for (size_t At = First; At < Call.Args.size(); ++At) {
    const Expr *Target = Call.Args[At];
    if (!Target->getType()->isObjectPointerType() ||
        !hasSize(elementOf(Target->getType())))
      continue;
    FormatDirective How{
        .Conversion =
            elementOf(Target->getType())->isAnyCharacterType() ? 's' : 'd'};
    if (Parsed && At - First >= Parsed->Directives.size())
      break;
    if (Parsed)
      How = Parsed->Directives[At - First];
    const auto Record = [&] {
      Operand Count =
          number(How.Conversion == 'c' ? std::max<int64_t>(How.Width, 1) : 1);
      if ((How.Conversion == 's' || How.Conversion == '[') && How.Flags.empty())
        Count = Out.add(Count, How.Width >= 0 ? number(How.Width)
                               : IsFromText
                                   ? measureText(In, Call.Args[0], Given[0])
                                   : number(MaxSize));
      recordRange(In, Target, {Given[At], Count}, RangeUse::Write);
    };
    if (Parsed && (First == 1 || isStdin(Call.Args[0])))
      Record();
    else
      Out.when(Out.inProof(), Record);
  }
  return Rest();
}

std::optional<BufferModel> formatModel(Lowering &In, const CallParts &Call) {
  StringRef Name = plainName(Call.Callee);
  const bool TakesList = Name.consume_front("v");
  const size_t Format = Name == "snprintf" ? 2 : Name == "scanf" ? 0 : 1;
  if (Call.Args.size() <= Format)
    return std::nullopt;
  if (isOneOf(Name, {"sprintf", "snprintf"}) &&
      isRange(In, Call.Args[0], In.Context.CharTy))
    return BufferModel{0, [=, &In, &Call](Lowered Given, RestOfCall Rest) {
                         return print(In, Call, Given, Rest, Format, TakesList);
                       }};
  if (TakesList || !isOneOf(Name, {"scanf", "fscanf", "sscanf"}))
    return std::nullopt;
  return BufferModel{ir::None, [=, &In, &Call](Lowered Given, RestOfCall Rest) {
                       return scanWords(In, Call, Given, Rest, Format + 1);
                     }};
}

} // namespace vintv::frontend::library
