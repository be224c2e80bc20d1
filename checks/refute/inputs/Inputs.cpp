#include "refute/inputs/Inputs.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLExtras.h"

#include <cmath>

namespace vintv::refute {

/// Counts through the first list and then the second, without repeats.
static std::optional<Int> nthOf(const Draw &Asked, unsigned Rank,
                                llvm::ArrayRef<Int> First,
                                llvm::ArrayRef<Int> Second = {}) {
  auto Counts = [&](Int Each) {
    return Asked.Least <= Each && Each <= Asked.Most && Rank-- == 0;
  };
  for (Int Each : First)
    if (Counts(Each))
      return Each;
  for (Int Each : Second)
    if (!llvm::is_contained(First, Each) && Counts(Each))
      return Each;
  return std::nullopt;
}

std::optional<Int> nthSimplest(const Draw &Asked, unsigned Rank,
                               const Hints &Suggested) {
  switch (Asked.IsEnumerator ? InputRole::Choice : Asked.Kind) {
  case InputRole::Size:
  case InputRole::StateSize:
  case InputRole::Choice:
  case InputRole::Link:
  case InputRole::Random:
    if (Asked.Least + Rank > Asked.Most)
      return std::nullopt;
    return Asked.Least + Rank;
  case InputRole::Successes:
    return nthOf(Asked, Rank, {1, 2, 0, 3, 4, 5, 6, 7, 8});
  default:
    break;
  }
  if (Asked.IsCharacter)
    return nthOf(Asked, Rank, {'a', 'b'}, Suggested.Characters);
  if (Asked.isData())
    return nthOf(Asked, Rank, {0, 1, -1, 2}, Suggested.Values);
  return nthOf(Asked, Rank, {0, 1, 2, -1, 3, 4, -2, 5, 6, 7, 8});
}

double realOf(Int Chosen) {
  constexpr double Special[] = {0.5, 1e30, HUGE_VAL, -HUGE_VAL};
  return Chosen < Half ? static_cast<double>(Chosen) : Special[Chosen - Half];
}

void Inputs::follow(const InputPlan &Next) {
  Current = &Next;
  Drawn.clear();
  Places.clear();
  NextMark = FirstOwnTaint;
}

ConcreteValue Inputs::draw(Draw Asked) {
  assert(Current && "no plan to follow");
  auto [Place, IsNew] = Places.try_emplace(Asked.Name, Drawn.size());
  if (IsNew) {
    Asked.Chosen = choose(Asked);
    if (Current->HasPositiveData && Asked.isData())
      Asked.Chosen = std::max<Int>(Asked.Chosen, 1);
    Asked.Chosen = std::clamp(Asked.Chosen, Asked.Least, Asked.Most);
    if (Current->EngineSeed != 0 && Asked.EngineMost != 0)
      Asked.Chosen =
          mix(Current->EngineSeed, Asked.Name) % (Asked.EngineMost + 1);
    Asked.Mark = markFor(Asked);
    Drawn.push_back(Asked);
  }
  const Draw &Known = Drawn[Place->second];
  return ConcreteValue::integer(Known.Chosen, Known.Mark);
}

TaintSet Inputs::markFor(const Draw &Asked) {
  if (Asked.IsAnswer)
    return FromUnseen;
  if (Asked.isData())
    return Asked.Kind == InputRole::StateElement ? FromState : FromElement;
  // No value carries these.
  if (Asked.Kind == InputRole::Link)
    return 0;
  TaintSet Mark = NextMark;
  if (NextMark != LastOwnTaint)
    NextMark <<= 1;
  return Mark;
}

Int Inputs::choose(const Draw &Asked) const {
  if (auto Found = Current->Fixed.find(Asked.Name);
      Found != Current->Fixed.end())
    return Found->second;
  uint64_t Random = mix(Current->Seed, Asked.Name);
  if (Asked.IsEnumerator && Current->Seed != 0 &&
      (!Asked.isData() || Current->Data >= DataPattern::Few))
    return Random % (Asked.Most + 1);
  if (Asked.isData() && Current->Data != DataPattern::Simplest)
    return chooseData(Asked, Random);
  if (Asked.isData() || !Current->Scale)
    return nthSimplest(Asked, 0, Suggested).value_or(Asked.Least);

  Int Scale = *Current->Scale;
  switch (Asked.Kind) {
  case InputRole::Size:
  case InputRole::StateSize:
    // Guards often ask for equal sizes, so half of all runs have them.
    return Current->Seed % 2 == 0 || Random % 2 == 0
               ? Scale
               : (Random / 2) % (Scale + 1);
  case InputRole::Successes:
    return Scale;
  case InputRole::Link:
    if (Current->Seed == 0)
      return 0;
    [[fallthrough]];
  case InputRole::Choice:
    return Random % (Asked.Most + 1);
  default:
    return Asked.IsCharacter ? chooseData(Asked, Random)
                             : chooseInteger(Random);
  }
}

Int Inputs::chooseInteger(uint64_t Random) const {
  Int Scale = *Current->Scale;
  if (Current->Seed == 0)
    return Scale;
  uint64_t Rest = Random / 12;
  switch (Random % 12) {
  case 0:
  case 1:
    return Scale;
  case 2:
  case 3:
    return Scale - 1;
  case 4:
  case 5:
    return 0;
  case 6:
    return 1;
  case 7:
    if (!Suggested.Values.empty())
      return Suggested.Values[Rest % Suggested.Values.size()];
    return -1;
  default:
    return static_cast<Int>(Rest % (Scale + 3)) - 1;
  }
}

Int Inputs::chooseData(const Draw &Asked, uint64_t Random) const {
  Int Scale = Current->Scale.value_or(0);
  if (Asked.Kind == InputRole::Random)
    return Current->Data == DataPattern::Few ? Random % 4 : Random % 32768;
  const std::vector<Int> &Hinted =
      Asked.IsCharacter ? Suggested.Characters : Suggested.Values;
  if (Current->Data == DataPattern::Hinted && !Hinted.empty() &&
      Random % 4 != 0)
    return Hinted[(Random / 4) % Hinted.size()];

  Int Number = Random % 3;
  if (Current->Data == DataPattern::Ascending)
    Number = Asked.Position * Current->Gap;
  else if (Current->Data == DataPattern::Descending)
    Number = std::max<Int>(Scale - Asked.Position, 0) * Current->Gap;
  else if (Current->Data == DataPattern::Many)
    Number = static_cast<Int>(Random % ((2 * Scale) + 4)) - 2;
  return Asked.IsCharacter ? 'a' + (magnitude(Number) % 26) : Number;
}

} // namespace vintv::refute
