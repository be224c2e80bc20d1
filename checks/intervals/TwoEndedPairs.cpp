// Pairs of a low and a high end.
#include "intervals/PairFinder.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"

namespace vintv {

/// Whether leaving the interval could not be what the author means.
bool PairFinder::isCertain(const RatedPair &Each) const {
  const Pair &Ends = Each.Ends;
  // What is tested by itself, and never against the other end, may be a count.
  if (isTestedAlone(Ends.HighEnd) &&
      llvm::none_of(Seen.Tests, [&](const Linear &Test) {
        return (Test - Ends.High + Ends.Low).isConstant() ||
               (Test + Ends.High - Ends.Low).isConstant();
      }))
    return false;
  if (Each.Strength == Link::Midpoint)
    return true;
  bool MovesByOthers = llvm::any_of(Steps.Moves, [&](const Survey::Move &Step) {
    return llvm::any_of(
        std::array{Ends.LowEnd, Ends.HighEnd}, [&](uint32_t End) {
          // A constant is where a ring starts over.
          const std::optional<Linear> &Next = Step.Next[End];
          return Next && (Next->isConstant() ||
                          (Seen.OriginsOf(*Next) & ~Ends.origins()) != 0);
        });
  });
  if (static_cast<size_t>(Each.Narrowing) == Steps.Moves.size())
    return true;
  return Each.Strength == Link::Guard && !MovesByOthers && Each.Widening == 0 &&
         (Each.Narrowing > 0 || Steps.Moves.size() > 1);
}

Link PairFinder::linkOf(const Pair &Ends) const {
  uint64_t Both = Ends.origins();
  for (const Survey::Move &Step : Steps.Moves) {
    Pair::Shift Moved = Ends.shiftOf(Step);
    for (const auto &[Cut, Kept] :
         {std::pair(Ends.LowEnd, Moved.High), {Ends.HighEnd, Moved.Low}})
      if (const std::optional<Linear> &Next = Step.Next[Cut];
          Next && Kept == Linear() && Seen.OriginsOf(*Next) == Both &&
          Ends.narrows(Step))
        return Link::Midpoint;
  }
  Link Best = Link::Absent;
  for (const Linear &Test : Seen.Tests) {
    if (Seen.OriginsOf(Test) != Both)
      continue;
    int64_t Product = Test.factorOf(Ends.Low.Terms[0].Name) *
                      Test.factorOf(Ends.High.Terms[0].Name);
    if (Product <= 0)
      Best = std::max(Best, Product < 0 ? Link::Guard : Link::Indirect);
  }
  return Best;
}

/// A position is never the difference of two positions, as in Euclid's `gcd`.
bool PairFinder::takesDifference(const Pair &Ends) const {
  Linear Width = Ends.High - Ends.Low;
  return llvm::any_of(Steps.Moves, [&](const Survey::Move &Step) {
    return llvm::any_of(
        std::array{Ends.LowEnd, Ends.HighEnd}, [&](uint32_t End) {
          return Step.Next[End] == Width || Step.Next[End] == -Width;
        });
  });
}

/// As where a tree is built from its traversals, and a map gives the root's
/// place. Limits on values move in the same way, but index nothing.
bool PairFinder::isCutAtUnknownPlace(const Pair &Ends) const {
  auto Keeps = [&](uint32_t Kept, uint32_t Cut) {
    return llvm::any_of(Steps.Moves, [&](const Survey::Move &Step) {
      return Step.Next[Kept] == Steps.Ends[Kept].Now &&
             (!Step.Next[Cut] || Seen.OriginsOf(*Step.Next[Cut]) == 0);
    });
  };
  return Keeps(Ends.LowEnd, Ends.HighEnd) && Keeps(Ends.HighEnd, Ends.LowEnd) &&
         llvm::any_of(Seen.Touches, [&](const Survey::Touch &Use) {
           return Use.Container != ir::None &&
                  !(Use.Position - Seen.Containers[Use.Container].Base)
                       .isConstant();
         });
}

bool PairFinder::isPlausible(const RatedPair &Each) const {
  const Pair &Ends = Each.Ends;
  bool IsIndexed = isIndexedBy(Ends.origins());
  if (Each.Strength == Link::Absent || (!IsIndexed && takesDifference(Ends)))
    return false;
  // What a position moves by is a stride, and no end.
  if (llvm::any_of(Steps.Moves, [&](const Survey::Move &Step) {
        return Ends.shiftOf(Step).Low == Ends.High;
      }))
    return false;
  // Nor is a length that tests only ever add to a position.
  auto IsTestedWithSign = [&](int Sign) {
    return llvm::any_of(Seen.Tests, [&](const Linear &Test) {
      return Sign * Test.factorOf(Ends.Low.Terms[0].Name) *
                 Test.factorOf(Ends.High.Terms[0].Name) >
             0;
    });
  };
  if (!moves(Ends.HighEnd) && IsTestedWithSign(1) && !IsTestedWithSign(-1))
    return false;
  if (Each.Strength == Link::Midpoint)
    return true;
  // A coordinate goes both ways.
  for (uint32_t End : {Ends.LowEnd, Ends.HighEnd})
    if (movesBy(End, 1) && movesBy(End, -1) && Steps.Moves.size() > 2)
      return false;
  // An end that runs outward to a limit of its own is an index of its own.
  if ((movesBy(Ends.LowEnd, -1) && hasOwnLimit(Ends.LowEnd, Ends.HighEnd)) ||
      (movesBy(Ends.HighEnd, 1) && hasOwnLimit(Ends.HighEnd, Ends.LowEnd)))
    return false;
  if (Each.Narrowing > 0)
    return Each.Widening == 0 || IsIndexed;
  // What is left narrows in a way that cannot be shown, or is faulty.
  bool IsGuarded = Each.Strength == Link::Guard;
  if (IsGuarded && isCutAtUnknownPlace(Ends))
    return true;
  bool OthersMove = llvm::any_of(llvm::seq(Count), [&](uint32_t End) {
    return End != Ends.LowEnd && End != Ends.HighEnd && moves(End) &&
           isIndexedBy(bitOf(End));
  });
  if (!moves(Ends.LowEnd) && !moves(Ends.HighEnd))
    return !OthersMove && (IsIndexed || (IsGuarded && !WalksStructure));
  return (IsIndexed && (IsGuarded || Each.Widening == 0)) ||
         (IsGuarded &&
          static_cast<size_t>(Each.Widening) == Steps.Moves.size());
}

void PairFinder::addTwoEnded() {
  std::vector<RatedPair> Candidates;
  for (uint32_t Other = 0; Other < Count; ++Other)
    for (uint32_t One = 0; One < Other; ++One) {
      const Survey::End &First = Steps.Ends[One];
      const Survey::End &Second = Steps.Ends[Other];
      uint64_t Both = bitOf(One) | bitOf(Other);
      auto Joins = [&](const std::optional<Linear> &Sum) {
        return Sum && Seen.OriginsOf(*Sum) == Both;
      };
      bool Meet = llvm::any_of(Seen.Tests, Joins) ||
                  llvm::any_of(Steps.Moves, [&](const Survey::Move &Step) {
                    return llvm::any_of(Step.Next, Joins);
                  });
      if (!Meet || First.IsPointer != Second.IsPointer ||
          First.Container != Second.Container)
        continue;
      RatedPair Each = orient(Seen, Steps, One, Other);
      Each.Strength = linkOf(Each.Ends);
      if (isPlausible(Each))
        Candidates.push_back(std::move(Each));
    }
  auto Rank = [](const RatedPair &Each) {
    return std::tuple(Each.Strength, Each.Narrowing - Each.Widening,
                      ~Each.Ends.HighEnd, Each.Ends.LowEnd);
  };
  std::ranges::sort(Candidates, std::greater(), Rank);
  for (const RatedPair &Each : Candidates) {
    const Pair &Ends = Each.Ends;
    // Two indexes may run up to one limit.
    bool SharesLimit = !moves(Ends.HighEnd) && Each.Narrowing > 0 &&
                       Each.Strength == Link::Guard &&
                       Ends.hasPositionalTouch();
    if (isTaken(Ends.LowEnd) || (isTaken(Ends.HighEnd) && !SharesLimit))
      continue;
    bool HasRival = llvm::any_of(Candidates, [&](const RatedPair &Rival) {
      return &Rival != &Each && Rival.Strength >= Each.Strength &&
             (Rival.Ends.origins() & Ends.origins()) != 0;
    });
    Found.push_back({Ends, !HasRival && isCertain(Each)});
  }
}

/// A pair that no guard tests, because it keeps in step with the others.
void PairFinder::addFollower() {
  for (uint32_t Low = 0; Low + 1 < Count; ++Low) {
    uint32_t High = Low + 1;
    if (isTaken(Low) || isTaken(High) || Steps.Ends[Low].IsPointer ||
        Steps.Ends[High].IsPointer)
      continue;
    uint32_t Idle = moves(Low) ? High : Low;
    bool IsUnused = !moves(Idle) && !isIndexedBy(bitOf(Idle)) &&
                    llvm::none_of(Seen.Tests, [&](const Linear &Test) {
                      return (Seen.OriginsOf(Test) & bitOf(Idle)) != 0;
                    });
    RatedPair Each = orient(Seen, Steps, Low, High);
    if (IsUnused && Each.Narrowing > 0 && Each.Widening == 0 &&
        Each.Ends.hasPositionalTouch())
      Found.push_back({Each.Ends});
  }
}

} // namespace vintv
