// What a run takes in as it goes: standard input, chance and a client's
// choices.
#include "refute/Machine.h"

namespace vintv::refute {

using ir::InputKind;

Draw Machine::nextDrawHere(Role Kind) {
  Key Place = mix(mix(PlaceRoot, here().Function), here().Index);
  int64_t Count = DrawsByPlace[Place]++;
  return {.Name = mix(Place, Count), .Kind = Kind, .Position = Count};
}

Value Machine::typeCharacter(ir::TypeId Type, bool IsInWord) {
  if (IsWidened || !Code.Types[Type].isInteger())
    return {};
  Draw Asked = nextDrawHere(Role::Typed);
  Asked.IsCharacter = true;
  Asked.Least = static_cast<unsigned char>(IsInWord ? '!' : '\n');
  Asked.Most = '~';
  Value Character = Choices.draw(Asked);
  if (Mode == Recording::Detailed)
    Result.StandardInput += static_cast<char>(Character.Number);
  return Character;
}

Value Machine::input(const Instruction &Step) {
  auto Kind = Step.kind<InputKind>();
  if (Kind == InputKind::Upset) {
    Stream.IsUpset = true;
    return {};
  }
  if (Stream.IsUpset && (Kind == InputKind::Attempt || Kind == InputKind::Good))
    return abandon();
  if (Kind == InputKind::Attempt) {
    Stream.HasFailed = Stream.HasEnded;
    return Stream.HasFailed && Stream.MayThrow
               ? abandon()
               : Value::integer(!Stream.HasFailed);
  }
  // A round that takes new input is no proof that all rounds are alike.
  if (IsWidened)
    return {};
  // These come from calls that have no model of failing, or that undo it.
  if (Stream.HasEnded &&
      (Kind == InputKind::Other || Kind == InputKind::Strict ||
       Kind == InputKind::LineLength))
    return abandon();
  const ir::Type &Wanted = Code.Types[Step.Type];
  const ir::Type &Whole = Wanted.isInteger() ? Wanted : Code.Types[ir::IntType];
  if (Kind == InputKind::Character || Kind == InputKind::Letter) {
    bool IsLetter = Kind == InputKind::Letter;
    return std::exchange(Stream.IsAtNewline, false) && !IsLetter
               ? Value::integer('\n')
               : typeCharacter(Step.Type, /*IsInWord=*/IsLetter);
  }
  Draw Asked = nextDrawHere(Role::Typed);
  Asked.Most = std::min(Whole.max(), MaxSize);
  switch (Kind) {
  case InputKind::Argument:
    return give(Step.Type, {.Kind = Source::Input, .Name = Asked.Name});
  case InputKind::Choice:
    Asked.Kind = Role::Choice;
    Asked.Most = 1;
    return Choices.draw(Asked);
  case InputKind::RestLength:
    if (Stream.IsAtNewline)
      return abandon();
    [[fallthrough]];
  case InputKind::Length:
    Asked.Kind = Role::Size;
    Asked.Least = 1;
    Asked.Most = Stream.MayCutWords ? 1 : Asked.Most;
    Stream.IsAtNewline = true;
    return Choices.draw(Asked);
  case InputKind::LineLength: {
    if (std::exchange(Stream.IsAtNewline, false))
      return Value::integer(0);
    Asked.Kind = Role::Size;
    Asked.Least = Stream.MayHaveSkippedSpace ? 1 : 0;
    Value Length = Choices.draw(Asked);
    if (Mode == Recording::Detailed && Length.Number == 0)
      Result.StandardInput += '\n';
    return Length;
  }
  case InputKind::Width:
    Stream.MayCutWords = true;
    return {};
  case InputKind::Strict:
    Stream.MayThrow = true;
    return {};
  case InputKind::Good:
    return Value::integer(!Stream.HasFailed);
  case InputKind::Other:
    Stream.MayHaveSkippedSpace = true;
    Stream.IsAtNewline = false;
    return {};
  case InputKind::More: {
    Value Successes = Choices.draw(
        {.Name = mix(mix(PlaceRoot, here().Index), here().Function),
         .Kind = Role::Successes,
         .Most = MaxSize});
    Stream.HasEnded |= Asked.Position >= Successes.Number;
    return Value::integer(!Stream.HasEnded, Successes.From);
  }
  case InputKind::Chance:
    // The seed may be fixed, so these are data that no index may rest on.
    Asked.Kind = Role::StateElement;
    Result.TakesChances = true;
    return Choices.draw(Asked);
  case InputKind::Random:
    Asked.Kind = Role::Random;
    break;
  default:
    Stream.IsAtNewline = true;
    Asked.Least = Whole.min();
    Asked.Most = Whole.max();
  }
  Value Number = Choices.draw(Asked);
  if (Mode == Recording::Detailed && Kind == InputKind::Random)
    Result.RandomNumbers.push_back(Number.Number);
  else if (Mode == Recording::Detailed)
    Result.StandardInput += toString(Number.Number) + "\n";
  return Wanted.isInteger() ? Number
                            : Value::real(Number.asDouble(), Number.From);
}

} // namespace vintv::refute
