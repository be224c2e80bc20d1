// Reading and scanning C strings, for a concrete run.
#include "frontend/library/Exact.h"

namespace vintv::frontend::library {

using ir::AlgorithmKind;

/// `fgets` on standard input, given a line that fits.
static Operand readLine(Lowering &In, Operand Buffer, Operand Room) {
  Builder &Out = In.Out;
  const TypeId Character = In.Types.of(In.Context.CharTy);
  const TypeId Word = In.Types.wordOf(Character);
  const Operand Line = Out.allocate(Word);
  const Operand Length = Out.input(ir::SizeType, ir::InputKind::LineLength);
  Out.require(
      Out.compareExactly(Op::LessEqual, Out.add(Length, number(2)), Room));
  Out.resize(Word, Line, Length, ir::Filling::Input);
  const ElementRange Text{Out.elements(Word, Line), Length};
  Out.algorithm(AlgorithmKind::Copy, Character,
                {Text.First, Out.end(Character, Text), Buffer});
  const Operand End = Out.offset(Character, Buffer, Length);
  Out.store(Character, End, number('\n'));
  Out.store(Character, Out.offset(Character, End, number(1)), number(0));
  return Buffer;
}

/// How many characters of the text are all in the set, or all outside it.
static Operand countSpan(Lowering &In, Operand Text, Operand Set, bool Inside) {
  Builder &Out = In.Out;
  const TypeId Character = In.Types.of(In.Context.CharTy);
  const auto LengthOf = [&](Operand Start) {
    return Out.query(AlgorithmKind::StringLength, Character, ir::SizeType,
                     Start);
  };
  const Operand SetEnd = Out.offset(Character, Set, LengthOf(Set));
  const Operand Length = LengthOf(Text);
  const Operand Span = Out.newRegister(ir::SizeType);
  Out.move(Span, Length);
  Out.repeat(Length, [&](Operand At, Label Leave) {
    const Operand Matches =
        Out.query(AlgorithmKind::Count, Character, ir::LongType,
                  {Set, SetEnd, Out.offset(Character, Text, At)});
    Out.when(Out.compareExactly(Inside ? Op::Equal : Op::NotEqual, Matches,
                                number(0)),
             [&] {
               Out.move(Span, At);
               Out.jump(Leave);
             });
  });
  return Span;
}

ExactModel exactTextCall(Lowering &In, const CallParts &Call) {
  const StringRef Name = plainName(Call.Callee);
  if (isOneOf(Name, {"strspn", "strcspn"}) && Call.Args.size() == 2)
    return [&In, Name](Lowered Given) {
      return countSpan(In, Given[0], Given[1], Name == "strspn");
    };
  if (Name == "fgets" && Call.Args.size() == 3 && isStdin(Call.Args[2]))
    return [&In](Lowered Given) { return readLine(In, Given[0], Given[1]); };
  return {};
}

} // namespace vintv::frontend::library
