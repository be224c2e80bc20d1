#include "intervals/FindPairs.h"

#include "intervals/PairFinder.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"

namespace vintv {

RatedPair rate(Pair Ends) {
  RatedPair Rated{std::move(Ends)};
  for (const Survey::Move &Step : Rated.Ends.Steps->Moves) {
    Rated.Narrowing += Rated.Ends.narrows(Step) ? 1 : 0;
    Rated.Widening += Rated.Ends.widens(Step) ? 1 : 0;
  }
  return Rated;
}

RatedPair orient(const Survey &Seen, const Survey::Repetition &Steps,
                 uint32_t One, uint32_t Other) {
  auto Merit = [&](const RatedPair &Way) {
    int Reached = 0;
    int Progress = 0;
    for (const Survey::Move &Step : Steps.Moves) {
      Reached += canHappen(Step.Least, Way.Ends.width(3)) ? 1 : 0;
      if (Pair::Shift Moved = Way.Ends.shiftOf(Step); Moved.Low && Moved.High)
        Progress += Step.Least(*Moved.Low - *Moved.High, Way.Ends.width(1)) > 0;
    }
    return std::tuple(Reached > 0, Way.Narrowing - Way.Widening, Progress);
  };
  RatedPair Forward = rate(Pair(Seen, Steps, PairForm::TwoEnds, One, Other));
  RatedPair Backward = rate(Pair(Seen, Steps, PairForm::TwoEnds, Other, One));
  return Merit(Backward) > Merit(Forward) ? Backward : Forward;
}

bool PairFinder::moves(uint32_t End) const {
  return llvm::any_of(Steps.Moves, [&](const Survey::Move &Step) {
    return Step.Next[End] != Steps.Ends[End].Now;
  });
}

/// Whether some move adds a constant of that sign.
bool PairFinder::movesBy(uint32_t End, int Sign) const {
  return llvm::any_of(Steps.Moves, [&](const Survey::Move &Step) {
    Linear Change = Step.Next[End].value_or(Linear()) - Steps.Ends[End].Now;
    return Change.isConstant() && Change.Constant * Sign > 0;
  });
}

bool PairFinder::isTestedAlone(uint32_t End) const {
  return llvm::any_of(Seen.Tests, [&](const Linear &Test) {
    return Seen.OriginsOf(Test) == bitOf(End);
  });
}

/// Whether something other than its partner stops the end.
bool PairFinder::hasOwnLimit(uint32_t End, uint32_t Partner) const {
  return llvm::any_of(Seen.Tests, [&](const Linear &Test) {
    return Test.factorOf(Steps.Ends[End].Now.Terms[0].Name) != 0 &&
           (Seen.OriginsOf(Test) & bitOf(Partner)) == 0;
  });
}

bool PairFinder::isTaken(uint32_t End) const {
  return llvm::any_of(Found, [&](const FoundPair &Each) {
    return Each.Ends.LowEnd == End || Each.Ends.HighEnd == End;
  });
}

bool PairFinder::isIndexedBy(uint64_t Bits) const {
  return llvm::any_of(Seen.Touches, [&](const Survey::Touch &Use) {
    return Use.Container != ir::None &&
           (Seen.OriginsOf(Use.Position) & Bits) != 0;
  });
}

std::vector<FoundPair> PairFinder::find() {
  addMovingStarts();
  addTwoEnded();
  if (Found.size() > 1)
    addFollower();
  if (Found.empty()) {
    addCounted();
    addLoneIndexes();
  }
  // A count that several indexes share is the length of none of their runs.
  for (FoundPair &Each : Found)
    if (Each.Ends.Form == PairForm::StartAndCount)
      Each.IsCertain &= llvm::count_if(llvm::seq(Count), [&](uint32_t End) {
                          return moves(End) && isIndexedBy(bitOf(End));
                        }) <= 2;
  std::ranges::sort(Found, {}, [](const FoundPair &Each) {
    return std::minmax({Each.Ends.LowEnd, Each.Ends.HighEnd});
  });
  return std::move(Found);
}

std::vector<FoundPair> findRecursivePairs(const Survey &Seen,
                                          bool WalksStructure) {
  if (Seen.Calls.Moves.empty())
    return {};
  return PairFinder(Seen, WalksStructure).find();
}

std::optional<Pair> findLoopPair(const Survey &Seen,
                                 const Survey::Repetition &Loop,
                                 const LoopCandidate &Held) {
  auto First = std::ranges::find(Loop.Ends, Held.One, &Survey::End::Holder);
  auto Second = std::ranges::find(Loop.Ends, Held.Other, &Survey::End::Holder);
  if (First == Loop.Ends.end() || Second == Loop.Ends.end() ||
      Second->IsPointer != (First->IsPointer && !Held.IsCounted))
    return std::nullopt;
  uint32_t One = First - Loop.Ends.begin();
  uint32_t Other = Second - Loop.Ends.begin();
  RatedPair Each =
      Held.IsCounted
          ? rate(Pair(Seen, Loop, PairForm::StartAndCount, One, Other))
          : orient(Seen, Loop, One, Other);
  if (Each.Narrowing == 0 || Each.Widening > 0 ||
      !Each.Ends.hasPositionalTouch())
    return std::nullopt;
  return Each.Ends;
}

} // namespace vintv
