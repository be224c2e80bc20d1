// Reading, scanning and parsing texts, for a concrete run.
#include "frontend/Budgets.h"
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

/// `stoi` and its kin, on a few digits and perhaps a minus. On any other text
/// they may throw, so the run ends.
static Operand parseNumber(Lowering &In, const CallParts &Call,
                           Operand Object) {
  Builder &Out = In.Out;
  const TypeId Type = In.typeOf(Call.Args[0]);
  const TypeId Character = In.Types[Type].Element;
  const ElementRange Text = Out.contents(Type, Object);
  const auto At = [&](Operand Index) {
    return Out.load(Character, Out.offset(Character, Text.First, Index));
  };
  const auto RequireBetween = [&](Operand Value, Int Least, Int Most) {
    Out.require(Out.compareExactly(Op::GreaterEqual, Value, number(Least)));
    Out.require(Out.compareExactly(Op::LessEqual, Value, number(Most)));
  };
  const Operand Minus =
      Out.convert(Out.compareExactly(Op::Equal, At(number(0)), number('-')),
                  ir::BoolType, ir::LongType);
  const Operand Digits = Out.subtract(Text.Count, Minus);
  RequireBetween(Digits, 1, budget::MostParsedDigits);
  const Operand Total = Out.newRegister(ir::LongType);
  Out.move(Total, number(0));
  Out.repeat(Digits, [&](Operand Index, Label) {
    const Operand Digit = Out.subtract(At(Out.add(Index, Minus)), number('0'));
    RequireBetween(Digit, 0, 9);
    Out.move(Total, Out.add(Out.multiply(Total, number(10)), Digit));
  });
  Out.when(Minus, [&] { Out.move(Total, Out.subtract(number(0), Total)); });
  return Out.convert(Total, ir::LongType, In.typeOf(Call.Whole));
}

ExactModel exactTextCall(Lowering &In, const CallParts &Call) {
  const StringRef Name = plainName(Call.Callee);
  if (isOneOf(Name,
              {"stoi", "stol", "stoll", "stoul", "stoull", "stof", "stod"}) &&
      Call.Args.size() == 1 &&
      familyOf(Call.Args[0]->getType()) == Family::String)
    return
        [&In, &Call](Lowered Given) { return parseNumber(In, Call, Given[0]); };
  if (isOneOf(Name, {"strspn", "strcspn"}) && Call.Args.size() == 2)
    return [&In, Name](Lowered Given) {
      return countSpan(In, Given[0], Given[1], Name == "strspn");
    };
  if (Name == "fgets" && Call.Args.size() == 3 && isStdin(Call.Args[2]))
    return [&In](Lowered Given) { return readLine(In, Given[0], Given[1]); };
  return {};
}

} // namespace vintv::frontend::library
