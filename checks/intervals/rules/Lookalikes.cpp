#include "intervals/rules/Lookalikes.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"

#include <array>

namespace vintv::intervals {

/// A position is never the difference of two positions:
///
///   a > b ? gcd(a - b, b) : gcd(a, b - a)
static bool takesDifference(const EndUsage &Usage, const Pair &Ends) {
  Linear Width = Ends.High - Ends.Low;
  return !Usage.isIndexedBy(Ends.origins()) &&
         llvm::any_of(
             Usage.Steps.Moves, [&](const TransitionSummary::Move &Step) {
               return llvm::any_of(
                   std::array{Ends.LowEnd, Ends.HighEnd}, [&](uint32_t End) {
                     return Step.Next[End] == Width || Step.Next[End] == -Width;
                   });
             });
}

/// What a position moves by is a stride, and no end:
///
///   walk(v, at + stride, stride)
static bool isStride(const Pair &Ends) {
  return llvm::any_of(Ends.Steps->Moves,
                      [&](const TransitionSummary::Move &Step) {
                        return Ends.shiftOf(Step).Low == Ends.High;
                      });
}

/// Nor is a length that tests only ever add to a position:
///
///   if (at + width > 100) return 0;   ... walk(v, at + 1, width)
static bool isAddedLength(const EndUsage &Usage, const Pair &Ends) {
  auto IsTestedWithSign = [&](int Sign) {
    return llvm::any_of(Usage.Seen.Tests, [&](const Linear &Test) {
      return Sign * Test.factorOf(Ends.Low.Terms[0].Name) *
                 Test.factorOf(Ends.High.Terms[0].Name) >
             0;
    });
  };
  return !Usage.moves(Ends.HighEnd) && IsTestedWithSign(1) &&
         !IsTestedWithSign(-1);
}

/// A coordinate goes both ways:
///
///   flood(g, r + 1, c); flood(g, r - 1, c); flood(g, r, c + 1);
static bool isCoordinate(const EndUsage &Usage, const Pair &Ends) {
  return Usage.Steps.Moves.size() > 2 && (Usage.movesBothWays(Ends.LowEnd) ||
                                          Usage.movesBothWays(Ends.HighEnd));
}

/// An end that runs outward to a limit of its own is an index of its own:
///
///   if (l < 0 || l > r) return 0;   ... around(v, l - 1, r)
static bool runsOutToOwnLimit(const EndUsage &Usage, const Pair &Ends) {
  return (Usage.movesBy(Ends.LowEnd, -1) &&
          Usage.hasOwnLimit(Ends.LowEnd, Ends.HighEnd)) ||
         (Usage.movesBy(Ends.HighEnd, 1) &&
          Usage.hasOwnLimit(Ends.HighEnd, Ends.LowEnd));
}

// The rest accept a pair that is not shown to narrow.

/// A tree is built from its traversals, and a map gives the root's place.
/// Limits on values move in the same way, but index nothing.
///
///   build(order, low, at - 1); build(order, at + 1, high);
static bool isCutAtUnknownPlace(const TransitionSummary &Seen,
                                const RatedPair &Each) {
  const Pair &Ends = Each.Ends;
  const TransitionSummary::Repetition &Steps = *Ends.Steps;
  auto Keeps = [&](uint32_t Kept, uint32_t Cut) {
    return llvm::any_of(Steps.Moves, [&](const TransitionSummary::Move &Step) {
      return Step.Next[Kept] == Steps.Ends[Kept].Now &&
             (!Step.Next[Cut] || Seen.OriginsOf(*Step.Next[Cut]) == 0);
    });
  };
  return Each.Strength == PairLink::Guard && Keeps(Ends.LowEnd, Ends.HighEnd) &&
         Keeps(Ends.HighEnd, Ends.LowEnd) &&
         llvm::any_of(Seen.Touches, [&](const TransitionSummary::Touch &Use) {
           return Use.Container != ir::None &&
                  !(Use.Position - Seen.Containers[Use.Container].Base)
                       .isConstant();
         });
}

/// Neither end moves, and nothing else explains the recursion:
///
///   low > high ? 0 : v[low] + sum(v, low, high)
static bool stepIsForgotten(const EndUsage &Usage, const RatedPair &Each,
                            bool WalksStructure) {
  const Pair &Ends = Each.Ends;
  if (Usage.moves(Ends.LowEnd) || Usage.moves(Ends.HighEnd) ||
      llvm::any_of(llvm::seq(Usage.count()),
                   [&](uint32_t End) { return Usage.isMovingIndex(End); }))
    return false;
  return Usage.isIndexedBy(Ends.origins()) ||
         (Each.Strength == PairLink::Guard && !WalksStructure);
}

/// An end moves, but the wrong way or by an amount that is not known:
///
///   low > high ? 0 : v[low] + sum(v, low - 1, high)
static bool stepMayBeFaulty(const EndUsage &Usage, const RatedPair &Each) {
  const Pair &Ends = Each.Ends;
  if (!Usage.moves(Ends.LowEnd) && !Usage.moves(Ends.HighEnd))
    return false;
  bool IsGuarded = Each.Strength == PairLink::Guard;
  return (Usage.isIndexedBy(Ends.origins()) &&
          (IsGuarded || Each.Widening == 0)) ||
         (IsGuarded && Each.alwaysWidens());
}

bool isPlausible(const EndUsage &Usage, const RatedPair &Each,
                 bool WalksStructure) {
  const Pair &Ends = Each.Ends;
  if (Each.Strength == PairLink::Absent || takesDifference(Usage, Ends) ||
      isStride(Ends) || isAddedLength(Usage, Ends))
    return false;
  if (Each.Strength == PairLink::Midpoint)
    return true;
  if (isCoordinate(Usage, Ends) || runsOutToOwnLimit(Usage, Ends))
    return false;
  if (Each.Narrowing > 0)
    return Each.Widening == 0 || Usage.isIndexedBy(Ends.origins());
  return isCutAtUnknownPlace(Usage.Seen, Each) ||
         stepIsForgotten(Usage, Each, WalksStructure) ||
         stepMayBeFaulty(Usage, Each);
}

} // namespace vintv::intervals
