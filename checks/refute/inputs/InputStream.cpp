#include "refute/inputs/InputStream.h"

namespace vintv::refute {

using ir::InputKind;

void InputStream::reset() {
  DrawsByPlace.clear();
  UsesRandomEngine = false;
  Stream = {};
}

void InputStream::reportCharacter(char Typed) {
  for (InputObserver *Each : Observers.Inputs)
    Each->onTypedCharacter(Typed);
}

Draw InputStream::nextDrawHere(InputRole Kind) {
  StableId Place =
      mix(mix(PlaceRoot, Stack.here().Function), Stack.here().Index);
  int64_t Count = DrawsByPlace[Place]++;
  return {.Name = mix(Place, Count),
          .Kind = Kind,
          .Position = Count,
          .IsProgramInput = Kind != InputRole::Argument};
}

ConcreteValue InputStream::readCharacter(ir::TypeId Type, bool IsInWord) {
  if (Status.IsWidened || !Code.Types[Type].isInteger())
    return {};
  Draw Asked = nextDrawHere(InputRole::Typed);
  Asked.IsCharacter = true;
  Asked.Least = static_cast<unsigned char>(IsInWord ? '!' : '\n');
  Asked.Most = '~';
  ConcreteValue Character = Choices.draw(Asked);
  reportCharacter(static_cast<char>(Character.Number));
  return Character;
}

ConcreteValue InputStream::read(InputKind Kind, ir::TypeId Type) {
  assert(Kind != InputKind::Argument);
  if (Kind == InputKind::Upset) {
    Stream.IsTamperedWith = true;
    return {};
  }
  if (Stream.IsTamperedWith &&
      (Kind == InputKind::Attempt || Kind == InputKind::Good))
    return Status.abandon();
  if (Kind == InputKind::Attempt) {
    Stream.HasFailed = Stream.HasEnded;
    return Stream.HasFailed && Stream.MayThrow
               ? Status.abandon()
               : ConcreteValue::integer(!Stream.HasFailed);
  }
  // A round that takes new input is no proof that all rounds are alike.
  if (Status.IsWidened)
    return {};
  // These come from calls that have no model of failing, or that undo it.
  if (Stream.HasEnded &&
      (Kind == InputKind::Other || Kind == InputKind::Strict ||
       Kind == InputKind::LineLength))
    return Status.abandon();
  const ir::Type &Wanted = Code.Types[Type];
  const ir::Type &Whole = Wanted.isInteger() ? Wanted : Code.Types[ir::IntType];
  if (Kind == InputKind::Character || Kind == InputKind::Letter) {
    bool IsLetter = Kind == InputKind::Letter;
    return std::exchange(Stream.IsAtNewline, false) && !IsLetter
               ? ConcreteValue::integer('\n')
               : readCharacter(Type, /*IsInWord=*/IsLetter);
  }
  Draw Asked = nextDrawHere(InputRole::Typed);
  Asked.Most = std::min(Whole.max(), MaxSize);
  switch (Kind) {
  case InputKind::Choice:
    Asked.Kind = InputRole::Choice;
    Asked.Most = 1;
    return Choices.draw(Asked);
  case InputKind::RestLength:
    if (Stream.IsAtNewline)
      return Status.abandon();
    [[fallthrough]];
  case InputKind::Length:
    Asked.Kind = InputRole::Size;
    Asked.Least = 1;
    Asked.Most = Stream.MayCutWords ? 1 : Asked.Most;
    Stream.IsAtNewline = true;
    return Choices.draw(Asked);
  case InputKind::LineLength: {
    if (std::exchange(Stream.IsAtNewline, false))
      return ConcreteValue::integer(0);
    Asked.Kind = InputRole::Size;
    Asked.Least = Stream.MayHaveSkippedSpace ? 1 : 0;
    ConcreteValue Length = Choices.draw(Asked);
    if (Length.Number == 0)
      endLine();
    return Length;
  }
  case InputKind::Width:
    Stream.MayCutWords = true;
    return {};
  case InputKind::Strict:
    Stream.MayThrow = true;
    return {};
  case InputKind::Good:
    return ConcreteValue::integer(!Stream.HasFailed);
  case InputKind::Other:
    Stream.MayHaveSkippedSpace = true;
    Stream.IsAtNewline = false;
    return {};
  case InputKind::More: {
    ConcreteValue Successes = Choices.draw(
        {.Name = mix(mix(PlaceRoot, Stack.here().Index), Stack.here().Function),
         .Kind = InputRole::Successes,
         .Most = MaxSize,
         .IsProgramInput = true});
    Stream.HasEnded |= Asked.Position >= Successes.Number;
    return ConcreteValue::integer(!Stream.HasEnded, Successes.From);
  }
  case InputKind::Chance:
    // The seed may be fixed, so these are data that no index may rest on.
    Asked.Kind = InputRole::StateElement;
    Asked.IsProgramInput = false;
    Asked.EngineMost = Whole.max();
    UsesRandomEngine = true;
    return Choices.draw(Asked);
  case InputKind::Random:
    Asked.Kind = InputRole::Random;
    break;
  default:
    Stream.IsAtNewline = true;
    Asked.Least = Whole.min();
    Asked.Most = Whole.max();
  }
  ConcreteValue Number = Choices.draw(Asked);
  for (InputObserver *Each : Observers.Inputs) {
    if (Kind == InputKind::Random)
      Each->onRandomNumber(Number.Number);
    else
      Each->onTypedNumber(Number.Number);
  }
  return Wanted.isInteger()
             ? Number
             : ConcreteValue::real(Number.asDouble(), Number.From);
}

} // namespace vintv::refute
