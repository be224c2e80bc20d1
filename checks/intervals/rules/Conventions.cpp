#include "intervals/rules/Conventions.h"

#include "intervals/rules/FencePosts.h"
#include "intervals/rules/Shapes.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

/// Whether the function may go on to another step at that width.
static bool stepsAt(const Pair &Ends, Int Width) {
  bool IsOnlyPair =
      llvm::all_of(Ends.Steps->Moves, [&](const TransitionSummary::Move &Step) {
        return Ends.shiftOf(Step).isNone();
      });
  return llvm::any_of(Ends.Steps->Moves,
                      [&](const TransitionSummary::Move &Step) {
                        return (IsOnlyPair || !Ends.shiftOf(Step).isNone()) &&
                               canHappen(Step.Least, Ends.width(Width, Width));
                      });
}

static bool touchesAt(const Pair &Ends,
                      llvm::ArrayRef<const TransitionSummary::Touch *> Uses,
                      Int Width) {
  return llvm::any_of(Uses, [&](const TransitionSummary::Touch *Use) {
    return Ends.isPositional(*Use) &&
           canHappen(Use->Least, Ends.width(Width, Width));
  });
}

static bool movesOneEnd(Shape Kind) {
  return Kind == Shape::Vintv || Kind == Shape::Vintv2;
}

/// Whether the high end may be touched, or ends that are equal hold an element.
static bool isClosed(const Pair &Ends,
                     llvm::ArrayRef<const TransitionSummary::Touch *> Uses) {
  bool IsAnyUnbounded = false;
  for (const TransitionSummary::Touch *Use : Uses) {
    Linear Room = Ends.High - Ends.indexOf(*Use);
    std::optional<Int> Least = Use->Least(Room, Ends.width(1));
    if (!Least)
      continue;
    if (!isBounded(Use->Least, Room, Ends.width(1)))
      IsAnyUnbounded = true;
    else if (*Least <= 0)
      return true;
  }
  // Stopping at a width of 1 alone is the base case of one element.
  if (!stepsAt(Ends, 1) && (stepsAt(Ends, 0) || touchesAt(Ends, Uses, 1)) &&
      !IsAnyUnbounded)
    return false;
  if (Uses.empty())
    return stepsAt(Ends, 0) || !movesOneEnd(shapeOf(Ends));
  return touchesAt(Ends, Uses, 0) || IsAnyUnbounded;
}

static bool isActiveAt(const Pair &Ends,
                       llvm::ArrayRef<const TransitionSummary::Touch *> Uses,
                       Int Width) {
  return stepsAt(Ends, Width) || touchesAt(Ends, Uses, Width);
}

/// An index that is not modelled may be the high end, if the function stops
/// only where the ends are equal:
///
///   low == high ? 0 : v[pick()] + walk(v, low + 1, high)
static bool unknownIndexMayBeHigh(const Pair &Ends) {
  return Ends.Form == PairForm::TwoEnds && stepsAt(Ends, 1) &&
         stepsAt(Ends, -1);
}

// The next rules are for a function that touches its high end, and yet is laid
// out like one that does not.

/// A size is no last index, whatever the function does there:
///
///   at > v.size() ? 0 : v[at] + walk(v, at + 1)
static bool runsToSize(const Pair &Ends) {
  return Ends.Form == PairForm::IndexAlone && Ends.High.Constant == 0 &&
         (Ends.Seen->OriginsOf(Ends.High) & Ends.Seen->SizeBits) != 0;
}

/// One part of a split starts where another ends, so closed ones would overlap:
///
///   high - low == 1 ? v[high] : walk(v, low, mid) + walk(v, mid, high)
static bool
partsShareCut(const Pair &Ends,
              llvm::ArrayRef<const TransitionSummary::Touch *> Uses) {
  bool Shares =
      llvm::any_of(Ends.Steps->Moves, [&](const TransitionSummary::Move &Left) {
        const std::optional<Linear> &Cut = Left.Next[Ends.HighEnd];
        return Cut && Cut != Ends.High && Cut != Ends.Low &&
               llvm::any_of(Ends.Steps->Moves,
                            [&](const TransitionSummary::Move &Right) {
                              return Right.Next[Ends.LowEnd] == Cut;
                            });
      });
  return Shares && !stepsAt(Ends, 1) && !readsBothEnds(Ends, Uses);
}

/// The high end comes down, and the low end is never touched:
///
///   begin >= end ? 0 : v[end] + walk(v, begin, end - 1)
static bool
sparesLowEnd(const Pair &Ends,
             llvm::ArrayRef<const TransitionSummary::Touch *> Uses) {
  return !isActiveAt(Ends, Uses, 0) &&
         llvm::all_of(Uses,
                      [&](const TransitionSummary::Touch *Use) {
                        return Use->Least(Ends.indexOf(*Use) - Ends.Low,
                                          Ends.width(1))
                                   .value_or(1) > 0;
                      }) &&
         shapeOf(Ends) == Shape::Vintv;
}

/// As a closed interval, two elements would be left alone. But a split that
/// reads both ends may be over fence posts.
///
///   end - begin < 2 ? 0 : v[end] + walk(v, begin + 1, end)
static bool
ignoresTwoElements(const Pair &Ends,
                   llvm::ArrayRef<const TransitionSummary::Touch *> Uses) {
  return !isActiveAt(Ends, Uses, 0) && !isActiveAt(Ends, Uses, 1) &&
         !(shapeOf(Ends) == Shape::Split && readsBothEnds(Ends, Uses));
}

static bool
looksHalfOpen(const Pair &Ends,
              llvm::ArrayRef<const TransitionSummary::Touch *> Uses) {
  if (Ends.Form != PairForm::TwoEnds || Uses.empty())
    return runsToSize(Ends);
  return partsShareCut(Ends, Uses) || sparesLowEnd(Ends, Uses) ||
         ignoresTwoElements(Ends, Uses);
}

EndRule endRuleOf(const Pair &Ends,
                  llvm::ArrayRef<const TransitionSummary::Touch *> Uses,
                  bool MayTouchAnywhere) {
  bool IsClosed = Ends.Form != PairForm::StartAndCount &&
                  (isClosed(Ends, Uses) ||
                   (MayTouchAnywhere && unknownIndexMayBeHigh(Ends)));
  bool TouchesOpenEnd = IsClosed && looksHalfOpen(Ends, Uses);
  IsClosed &= !TouchesOpenEnd;
  bool NeedsElement = isActiveAt(Ends, Uses, IsClosed ? -1 : 0);
  return {IsClosed, TouchesOpenEnd, NeedsElement ? 1 : 0};
}

} // namespace vintv::intervals
