#include "intervals/rules/CountedPairs.h"

#include "intervals/Budgets.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"

namespace vintv::intervals {

using ir::None;

/// An index that only picks a row, while another one moves too, is a
/// coordinate:
///
///   g[i][j] + max(paths(g, i - 1, j), paths(g, i, j - 1))
static bool picksOnlyRows(const EndUsage &Usage, const Pair &Lone) {
  return llvm::count_if(llvm::seq(Usage.count()),
                        [&](uint32_t End) { return Usage.moves(End); }) > 1 &&
         llvm::none_of(Usage.Seen.Touches,
                       [&](const TransitionSummary::Touch &Use) {
                         return Lone.isPositional(Use) &&
                                !Usage.Seen.Containers[Use.Container].HasRows;
                       });
}

/// With no other limit to run to, a count that only grows is a faulty one:
///
///   n == 0 ? 0 : a[n - 1] + away(a, n + 1)
static bool countRunsAway(const EndUsage &Usage, const RatedPair &Each) {
  auto IsBaseCase = [&](const Linear &Test) {
    return Usage.Seen.OriginsOf(Test) == Usage.bitOf(Each.Ends.HighEnd) &&
           magnitude(Test.Constant) <= budget::LargestBaseCase;
  };
  return Each.alwaysWidens() && llvm::all_of(Usage.Seen.Tests, IsBaseCase) &&
         Each.Ends.hasPositionalTouch();
}

/// So is an index that only falls, where nothing but a size would stop it:
///
///   at == v.size() ? 0 : v[at] + walk(v, at - 1)
static bool indexRunsAway(const EndUsage &Usage, const RatedPair &Each) {
  return Each.alwaysWidens() &&
         (Usage.Seen.OriginsOf(Each.Ends.High) & Usage.Seen.SizeBits) != 0 &&
         !Usage.isTestedAlone(Each.Ends.LowEnd);
}

/// A number that each call sets to a constant is a mode, and no count:
///
///   if (token != 0) { show(names[token]); fail(0); }
static bool isOnlyReset(const EndUsage &Usage, uint32_t End) {
  return llvm::all_of(Usage.Steps.Moves,
                      [&](const TransitionSummary::Move &Step) {
                        return Step.Next[End] && Step.Next[End]->isConstant();
                      });
}

/// A pointer that goes on to another array is no start:
///
///   if (level > 0) { refine(corner, level - 1); refine(middle, level - 1); }
static bool changesArray(const EndUsage &Usage, uint32_t End) {
  return Usage.isPointer(End) &&
         llvm::any_of(Usage.Steps.Moves,
                      [&](const TransitionSummary::Move &Step) {
                        return !Step.Next[End];
                      });
}

void addMovingStarts(const EndUsage &Usage, std::vector<FoundPair> &Found) {
  for (uint32_t Length = 0; Length < Usage.count(); ++Length)
    for (uint32_t Start = 0; Start < Usage.count(); ++Start) {
      if (Start == Length || isTaken(Found, Start) || isTaken(Found, Length) ||
          Usage.isPointer(Length) || !Usage.moves(Start) ||
          !Usage.isTestedAlone(Length))
        continue;
      Pair Ends(Usage.Seen, Usage.Steps, PairForm::StartAndCount, Start,
                Length);
      bool AreCompared =
          llvm::any_of(Usage.Seen.Tests, [&](const Linear &Test) {
            Linear Width = Usage.Steps.Ends[Length].Now - Ends.Low;
            return (Test - Width).isConstant() || (Test + Width).isConstant();
          });
      bool StartMovesIn = llvm::any_of(
          Usage.Steps.Moves, [&](const TransitionSummary::Move &Step) {
            return Ends.shiftOf(Step).Low != Linear() && Ends.narrows(Step);
          });
      if (!AreCompared && StartMovesIn && rate(Ends).Widening == 0 &&
          !Usage.hasOwnLimit(Start, Length) && Ends.hasPositionalTouch())
        Found.push_back({Ends});
    }
}

void addCounted(const EndUsage &Usage, std::vector<FoundPair> &Found) {
  auto Shrinks = [](const RatedPair &Each) {
    return Each.Narrowing > 0 && Each.Ends.hasPositionalTouch();
  };
  for (uint32_t Length = 0; Length < Usage.count(); ++Length) {
    if (Usage.isPointer(Length) || !Usage.moves(Length) ||
        !Usage.isTestedAlone(Length) || Usage.movesBothWays(Length) ||
        isOnlyReset(Usage, Length))
      continue;
    for (uint32_t Start = 0; Start < Usage.count() && !isTaken(Found, Length);
         ++Start) {
      if (Start == Length || isTaken(Found, Start) ||
          changesArray(Usage, Start))
        continue;
      RatedPair Each = rate(Pair(Usage.Seen, Usage.Steps,
                                 PairForm::StartAndCount, Start, Length));
      bool AreAdded = llvm::any_of(
          Usage.Seen.Touches, [&](const TransitionSummary::Touch &Use) {
            Linear Index = Each.Ends.indexOf(Use);
            return !Usage.isPointer(Start) &&
                   (Index - Each.Ends.High).isConstant();
          });
      if ((Usage.moves(Start) || AreAdded) && Shrinks(Each) &&
          (Each.Widening == 0 || Usage.isPointer(Start)) &&
          (AreAdded || !Usage.movesBy(Start, 1) ||
           !Usage.hasOwnLimit(Start, Length)))
        Found.push_back({Each.Ends});
    }
    RatedPair Each =
        rate(Pair(Usage.Seen, Usage.Steps, PairForm::CountAlone, None, Length));
    bool RunsAway = countRunsAway(Usage, Each);
    if (!isTaken(Found, Length) && (Shrinks(Each) || RunsAway) &&
        !picksOnlyRows(Usage, Each.Ends))
      Found.push_back({Each.Ends, /*IsCertain=*/!RunsAway});
  }
}

void addLoneIndexes(const EndUsage &Usage, std::vector<FoundPair> &Found) {
  for (uint32_t End = 0; End < Usage.count(); ++End) {
    if (isTaken(Found, End) || Usage.isPointer(End) || !Usage.moves(End) ||
        Usage.movesBothWays(End))
      continue;
    const Linear &Index = Usage.Steps.Ends[End].Now;
    for (const Linear &Test : Usage.Seen.Tests) {
      int64_t Factor = Test.factorOf(Index.Terms[0].Name);
      Linear Limit = Index - (Test * Factor);
      if (magnitude(Factor) != 1 ||
          (Usage.Seen.OriginsOf(Limit) & Usage.bitOf(End)) != 0 ||
          (Limit.isConstant() && Limit.Constant < budget::SmallestLimit))
        continue;
      RatedPair Each = rate(Pair(Usage.Seen, Usage.Steps, PairForm::IndexAlone,
                                 End, None, Limit));
      bool RunsAway = indexRunsAway(Usage, Each);
      if ((RunsAway || (Each.Narrowing > 0 && !Usage.movesBy(End, -1))) &&
          Each.Ends.hasPositionalTouch() && !picksOnlyRows(Usage, Each.Ends)) {
        Found.push_back({Each.Ends, /*IsCertain=*/false});
        break;
      }
    }
  }
}

} // namespace vintv::intervals
