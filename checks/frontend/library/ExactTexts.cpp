// Reading, comparing, scanning and parsing texts, for a concrete run.
#include "frontend/Budgets.h"
#include "frontend/library/Exact.h"
#include "frontend/lower/Exceptions.h"
#include "ir/ByteAlgorithms.h"
#include "ir/Exceptions.h"

namespace vintv::frontend::library {

using ir::AlgorithmKind;

Operand typedLine(Lowering &In, Operand Buffer, Operand Room) {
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

/// Whether the character is the terminator, or a letter that starts no number.
static Operand startsNoNumber(Builder &Out, Operand Character) {
  const auto Is = [&](Op Relation, Operand Value, char Other) {
    return Out.compareExactly(Relation, Value, number(Other));
  };
  const Operand Lower =
      Out.arithmetic(Op::Or, ir::IntType, Character, number('a' - 'A'));
  Operand IsLetter = Is(Op::GreaterEqual, Lower, 'a');
  // "inf" and "nan" are numbers.
  for (const auto &[Relation, Other] : {std::pair(Op::LessEqual, 'z'),
                                        {Op::NotEqual, 'i'},
                                        {Op::NotEqual, 'n'}})
    IsLetter = Out.arithmetic(Op::And, ir::BoolType, IsLetter,
                              Is(Relation, Lower, Other));
  return Out.arithmetic(Op::Or, ir::BoolType, IsLetter,
                        Is(Op::Equal, Character, 0));
}

/// `stoi` and its kin, on a few digits and perhaps a minus. They throw on a
/// text that is empty or starts with a letter. On any other, the run ends.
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
  Out.when(startsNoNumber(Out, At(number(0))), [&] {
    announceThrow(In, ir::exceptions::InvalidArgument);
    In.Scopes.unwind();
  });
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

/// A run is in the "C" locale, where `strcoll` is `strcmp`.
static bool comparesTexts(const FunctionDecl *Callee) {
  const StringRef Name = plainName(Callee);
  return Callee->getNumParams() == 3
             ? isOneOf(Name, {"strncmp", "strncasecmp"})
             : Callee->getNumParams() == 2 &&
                   isOneOf(Name, {"strcmp", "strcasecmp", "strcoll"});
}

/// Also for `memcmp`.
static Operand textOrBytesOrder(Lowering &In, const FunctionDecl *Callee,
                                ArrayRef<Operand> Args) {
  ir::ByteRule Rule = ir::ByteRule::All;
  if (comparesTexts(Callee))
    Rule = plainName(Callee).contains("case") ? ir::ByteRule::TextInAnyCase
                                              : ir::ByteRule::Text;
  return In.Out.query(AlgorithmKind::StringOrder,
                      In.Types.of(In.Context.CharTy), ir::IntType,
                      {Args[0], Args.size() > 2 ? Args[2] : number(MaxSize),
                       Args[1], number(static_cast<Int>(Rule))});
}

/// A function that does the comparison, for a run to call through a pointer.
static ir::FunctionId comparisonFor(TranslationUnit &Unit,
                                    const FunctionDecl *Callee) {
  std::vector<ir::Function> &Functions = Unit.Code.Functions;
  const std::string LinkName = "on a run: " + plainName(Callee).str();
  const ir::FunctionId Id =
      std::ranges::find(Functions, LinkName, &ir::Function::LinkName) -
      Functions.begin();
  if (Id < Functions.size())
    return Id;
  ir::Function Made{.LinkName = LinkName,
                    .Name = plainName(Callee).str(),
                    .Where = Unit.Source.span(Callee->getLocation())};
  SmallVector<Operand, 3> Args;
  for (const ParmVarDecl *Each : Callee->parameters()) {
    Args.push_back(Operand::of(Args.size()));
    Made.Parameters.push_back({.Spelling = Unit.Types.spell(Each->getType())});
    Made.Registers.push_back({.Type = Unit.Types.of(Each->getType())});
  }
  Functions.push_back(std::move(Made));
  Lowering Body(Unit, Id);
  Body.Cursor.moveTo(Callee->getLocation());
  Body.Out.perform(Op::Return, ir::IntType,
                   {textOrBytesOrder(Body, Callee, Args)});
  Body.Out.finish();
  return Id;
}

Operand libraryCode(Lowering &In, const FunctionDecl *Function) {
  if (!comparesTexts(Function) &&
      (plainName(Function) != "memcmp" || Function->getNumParams() != 3))
    return In.Calls.codeOf(Function);
  return knownOnRun(In.Out, ir::CodeType, "a function of the library", [&] {
    return In.Out.compute(Op::CodeAddress, ir::CodeType, ir::CodeType, {},
                          comparisonFor(In.Unit, Function));
  });
}

ExactModel exactTextCall(Lowering &In, const CallParts &Call) {
  const StringRef Name = plainName(Call.Callee);
  if (comparesTexts(Call.Callee) &&
      Call.Args.size() == Call.Callee->getNumParams())
    return [&In, &Call](Lowered Given) {
      return textOrBytesOrder(In, Call.Callee, Given);
    };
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
  return {};
}

} // namespace vintv::frontend::library
