// Pairs of a start and a count, and a count or an index alone.
#include "intervals/PairFinder.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"

namespace vintv {

using ir::None;

/// Whether the index only picks a row, as another index moves too.
bool PairFinder::isCoordinate(const Pair &Lone) const {
  return llvm::count_if(llvm::seq(Count),
                        [&](uint32_t End) { return moves(End); }) > 1 &&
         llvm::none_of(Seen.Touches, [&](const Survey::Touch &Use) {
           return Lone.isPositional(Use) &&
                  !Seen.Containers[Use.Container].HasRows;
         });
}

/// A start that moves up as its count goes down.
void PairFinder::addMovingStarts() {
  for (uint32_t Length = 0; Length < Count; ++Length)
    for (uint32_t Start = 0; Start < Count; ++Start) {
      if (Start == Length || isTaken(Start) || isTaken(Length) ||
          Steps.Ends[Length].IsPointer || !moves(Start) ||
          !isTestedAlone(Length))
        continue;
      Pair Ends(Seen, Steps, PairForm::StartAndCount, Start, Length);
      bool AreCompared = llvm::any_of(Seen.Tests, [&](const Linear &Test) {
        Linear Width = Steps.Ends[Length].Now - Ends.Low;
        return (Test - Width).isConstant() || (Test + Width).isConstant();
      });
      bool StartMovesIn =
          llvm::any_of(Steps.Moves, [&](const Survey::Move &Step) {
            return Ends.shiftOf(Step).Low != Linear() && Ends.narrows(Step);
          });
      if (!AreCompared && StartMovesIn && rate(Ends).Widening == 0 &&
          !hasOwnLimit(Start, Length) && Ends.hasPositionalTouch())
        Found.push_back({Ends});
    }
}

void PairFinder::addCounted() {
  auto Shrinks = [](const RatedPair &Each) {
    return Each.Narrowing > 0 && Each.Ends.hasPositionalTouch();
  };
  for (uint32_t Length = 0; Length < Count; ++Length) {
    if (Steps.Ends[Length].IsPointer || !moves(Length) ||
        !isTestedAlone(Length) || (movesBy(Length, 1) && movesBy(Length, -1)))
      continue;
    for (uint32_t Start = 0; Start < Count && !isTaken(Length); ++Start) {
      if (Start == Length || isTaken(Start))
        continue;
      RatedPair Each =
          rate(Pair(Seen, Steps, PairForm::StartAndCount, Start, Length));
      bool AreAdded = llvm::any_of(Seen.Touches, [&](const Survey::Touch &Use) {
        Linear Index = Each.Ends.indexOf(Use);
        return !Steps.Ends[Start].IsPointer &&
               (Index - Each.Ends.High).isConstant();
      });
      if ((moves(Start) || AreAdded) && Shrinks(Each) &&
          (Each.Widening == 0 || Steps.Ends[Start].IsPointer) &&
          (AreAdded || !movesBy(Start, 1) || !hasOwnLimit(Start, Length)))
        Found.push_back({Each.Ends});
    }
    RatedPair Each =
        rate(Pair(Seen, Steps, PairForm::CountAlone, None, Length));
    // With no other limit to run to, a count that only grows is a faulty one.
    bool RunsAway =
        static_cast<size_t>(Each.Widening) == Steps.Moves.size() &&
        llvm::all_of(Seen.Tests,
                     [&](const Linear &Test) {
                       return Seen.OriginsOf(Test) == bitOf(Length) &&
                              magnitude(Test.Constant) <= 2;
                     }) &&
        Each.Ends.hasPositionalTouch();
    if (!isTaken(Length) && (Shrinks(Each) || RunsAway) &&
        !isCoordinate(Each.Ends))
      Found.push_back({Each.Ends, /*IsCertain=*/!RunsAway});
  }
}

void PairFinder::addLoneIndexes() {
  for (uint32_t End = 0; End < Count; ++End) {
    if (isTaken(End) || Steps.Ends[End].IsPointer || !moves(End) ||
        (movesBy(End, -1) && movesBy(End, 1)))
      continue;
    const Linear &Index = Steps.Ends[End].Now;
    for (const Linear &Test : Seen.Tests) {
      int64_t Factor = Test.factorOf(Index.Terms[0].Name);
      Linear Limit = Index - (Test * Factor);
      if (magnitude(Factor) != 1 || (Seen.OriginsOf(Limit) & bitOf(End)) != 0 ||
          (Limit.isConstant() && Limit.Constant < 2))
        continue;
      RatedPair Each =
          rate(Pair(Seen, Steps, PairForm::IndexAlone, End, None, Limit));
      // With no other limit to run to, one that only falls is a faulty one.
      bool RunsAway =
          static_cast<size_t>(Each.Widening) == Steps.Moves.size() &&
          (Seen.OriginsOf(Limit) & Seen.SizeBits) != 0 && !isTestedAlone(End);
      if ((RunsAway || (Each.Narrowing > 0 && !movesBy(End, -1))) &&
          Each.Ends.hasPositionalTouch() && !isCoordinate(Each.Ends)) {
        Found.push_back({Each.Ends, /*IsCertain=*/false});
        break;
      }
    }
  }
}

} // namespace vintv
