// The C library's functions on terminated strings.
#include "frontend/library/Exact.h"

namespace vintv::frontend::library {

using ir::AlgorithmKind;

/// A parameter that points to constants, or what is kept behind one. Checking
/// such a text would only cost time.
static bool isGiven(const Expr *Text) {
  Text = Text->IgnoreParenCasts();
  if (const auto *Member = dyn_cast<MemberExpr>(Text))
    return Member->isArrow() && isGiven(Member->getBase());
  const auto *Name = dyn_cast<DeclRefExpr>(Text);
  return isa<CXXThisExpr>(Text) ||
         (Name && isa<ParmVarDecl>(Name->getDecl()) &&
          Text->getType()->isPointerType() &&
          elementOf(Text->getType()).isConstQualified());
}

Operand measureText(Lowering &In, const Expr *Passed, Operand First,
                    std::optional<Operand> Limit) {
  Builder &Out = In.Out;
  const TypeId Held = In.Types.of(elementOf(Passed->getType()));
  const auto Capped = [&](Operand Length) {
    return Limit ? smallerOf(In, ir::SizeType, Length, *Limit) : Length;
  };
  if (const auto *Literal =
          dyn_cast<StringLiteral>(Passed->IgnoreParenImpCasts());
      Literal && Literal->getCharByteWidth() == 1)
    return Capped(number(Literal->getString().split('\0').first.size()));
  const auto WithinArray = [&] {
    return Out.query(AlgorithmKind::StringLength, Held, ir::SizeType,
                     {First, number(1)});
  };
  if (!isGiven(Passed))
    recordRange(In, Passed, {First, Capped(Out.add(WithinArray(), number(1)))},
                RangeUse::Text);
  return Limit ? Capped(WithinArray())
               : Out.query(AlgorithmKind::StringLength, Held, ir::SizeType,
                           {First});
}

/// Copies the characters, and puts zeros after them.
static void writeText(Lowering &In, const Expr *Target, Operand To,
                      ElementRange Text, Operand Zeros) {
  Builder &Out = In.Out;
  const TypeId Held = In.Types.of(elementOf(Target->getType()));
  recordRange(In, Target, {To, Out.add(Text.Count, Zeros)}, RangeUse::Write);
  Out.algorithm(AlgorithmKind::Copy, Held,
                {Text.First, Out.end(Held, Text), To});
  const Operand End = Out.offset(Held, To, Text.Count);
  Out.when(Out.compareExactly(Op::Greater, Zeros, number(1)), [&] {
    Out.algorithm(
        AlgorithmKind::Fill, Held,
        {End, Out.offset(Held, End, Zeros), Out.spill(Held, number(0))});
  });
  Out.when(Out.compareExactly(Op::Greater, Zeros, number(0)),
           [&] { Out.store(Held, End, number(0)); });
}

/// `strcpy`, `strcat` and their kin, with or without a limit.
static Operand copyText(Lowering &In, const CallParts &Call, StringRef Job) {
  Builder &Out = In.Out;
  const TypeId Held = In.Types.of(elementOf(Call.Args[0]->getType()));
  const Operand Start = In.value(Call.Args[0]);
  const Operand From = In.value(Call.Args[1]);
  std::optional<Operand> Limit;
  if (Call.Args.size() > 2)
    Limit = In.value(Call.Args[2]);
  const Operand To =
      Job.ends_with("cat")
          ? Out.offset(Held, Start, measureText(In, Call.Args[0], Start))
          : Start;
  const ElementRange Text{From, measureText(In, Call.Args[1], From, Limit)};
  // Only `strncpy` pads, and only it may leave no terminator.
  writeText(In, Call.Args[0], To, Text,
            Job == "ncpy" ? Out.subtract(*Limit, Text.Count) : number(1));
  return plainName(Call.Callee) == "stpcpy" ? Out.offset(Held, To, Text.Count)
                                            : Start;
}

/// `strchr`: a pointer to a character of the text or its terminator, or null.
static Operand findCharacter(Lowering &In, const CallParts &Call,
                             ElementRange Text) {
  Builder &Out = In.Out;
  const TypeId Character = In.Types.of(In.Context.CharTy);
  const TypeId Pointer = In.Types.pointerTo(Character);
  const Operand Last =
      Out.end(Character, {Text.First, Out.add(Text.Count, number(1))});
  const Operand Found = Out.query(
      AlgorithmKind::Find, Character, Pointer,
      {Text.First, Last, asElement(In, Call.Args[1], In.Context.CharTy)});
  return Out.select(Out.compare(Op::Less, Pointer, Found, Last), Pointer, Found,
                    Out.zeroOf(Pointer));
}

Result cStringCall(Lowering &In, const CallParts &Call) {
  StringRef Job = plainName(Call.Callee);
  const bool IsWide = Job.consume_front("wcs");
  if (!IsWide && !Job.consume_front("str") &&
      !(Job == "stpcpy" && Job.consume_front("stp")))
    return std::nullopt;
  const bool Copies = isOneOf(Job, {"cpy", "cat", "ncpy", "ncat"});
  const size_t Arity = Job == "len" ? 1 : Job.starts_with("n") ? 3 : 2;
  if ((!Copies && Job != "len" && (IsWide || !isOneOf(Job, {"chr", "cmp"}))) ||
      Call.Args.size() != Arity)
    return std::nullopt;
  const QualType Character =
      IsWide ? In.Context.getWideCharType() : QualType(In.Context.CharTy);
  if (!isRange(In, Call.Args[0], Character) ||
      (Arity > 1 && Job != "chr" && !isRange(In, Call.Args[1], Character)))
    return std::nullopt;
  if (Copies)
    return copyText(In, Call, Job);
  if (Job == "len")
    return measureText(In, Call.Args[0], In.value(Call.Args[0]));
  // These two may stop short of a terminator.
  const ElementRange Left = rangeOf(In, Call.Args[0], Character);
  if (Job == "chr")
    return findCharacter(In, Call, Left);
  const ElementRange Right = rangeOf(In, Call.Args[1], Character);
  const TypeId Held = In.Types.of(Character);
  return In.Out.query(AlgorithmKind::StringOrder, Held, ir::IntType,
                      {Left.First, In.Out.end(Held, Left), Right.First,
                       In.Out.end(Held, Right)});
}

} // namespace vintv::frontend::library
