#include "intervals/Classify.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv {

namespace {

enum class Motion : uint8_t { Still, Inward, Cut, Odd };

} // namespace

/// \param Inward How far an end moves toward the other.
static Motion motionOf(const Pair &Ends, const std::optional<Linear> &Inward) {
  if (!Inward)
    return Motion::Cut;
  if (Inward->isConstant()) {
    if (Inward->Constant == 0)
      return Motion::Still;
    return Inward->Constant > 0 ? Motion::Inward : Motion::Odd;
  }
  bool IsComputed = Inward->Terms.back().Name >= Ends.Seen->FirstComputed;
  bool UsesEnds = (Ends.Seen->OriginsOf(*Inward) & Ends.origins()) != 0;
  if (IsComputed)
    return Motion::Cut;
  return !UsesEnds && Inward->Terms[0].Factor > 0 ? Motion::Inward
                                                  : Motion::Odd;
}

Shape shapeOf(const Pair &Ends) {
  bool LowMoves = false;
  bool HighMoves = false;
  bool IsOdd = false;
  bool CutsOneEnd = false;
  for (const Survey::Move &Step : Ends.Steps->Moves) {
    Pair::Shift Moved = Ends.shiftOf(Step);
    Motion Low = motionOf(Ends, Moved.Low);
    Motion High =
        motionOf(Ends, Moved.High ? std::optional(-*Moved.High) : Moved.High);
    LowMoves |= Low != Motion::Still;
    HighMoves |= High != Motion::Still;
    IsOdd |= Low == Motion::Odd || High == Motion::Odd;
    // Ends that both skip a stretch in one call close in on the middle.
    CutsOneEnd |= (Low == Motion::Cut || High == Motion::Cut) &&
                  (Ends.Steps->Moves.size() > 1 || Low == Motion::Still ||
                   High == Motion::Still || !Ends.narrows(Step));
  }
  if (CutsOneEnd)
    return Shape::Split;
  if (IsOdd || (!LowMoves && !HighMoves))
    return Shape::Other;
  if (LowMoves && HighMoves)
    return Shape::TwoEnded;
  return LowMoves ? Shape::Vintv2 : Shape::Vintv;
}

/// Whether the function may go on to another step at that width.
static bool stepsAt(const Pair &Ends, Int Width) {
  bool IsOnlyPair =
      llvm::all_of(Ends.Steps->Moves, [&](const Survey::Move &Step) {
        return Ends.shiftOf(Step).isNone();
      });
  return llvm::any_of(Ends.Steps->Moves, [&](const Survey::Move &Step) {
    return (IsOnlyPair || !Ends.shiftOf(Step).isNone()) &&
           canHappen(Step.Least, Ends.width(Width, Width));
  });
}

static bool touchesAt(const Pair &Ends,
                      llvm::ArrayRef<const Survey::Touch *> Uses, Int Width) {
  return llvm::any_of(Uses, [&](const Survey::Touch *Use) {
    return Ends.isPositional(*Use) &&
           canHappen(Use->Least, Ends.width(Width, Width));
  });
}

static bool isClosed(const Pair &Ends,
                     llvm::ArrayRef<const Survey::Touch *> Uses) {
  bool IsAnyUnbounded = false;
  for (const Survey::Touch *Use : Uses) {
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
    return stepsAt(Ends, 0) || shapeOf(Ends) > Shape::Vintv2;
  return touchesAt(Ends, Uses, 0) || IsAnyUnbounded;
}

/// Whether one part of a split starts at the very place where another ends.
static bool sharesCut(const Pair &Ends) {
  return llvm::any_of(Ends.Steps->Moves, [&](const Survey::Move &Left) {
    const std::optional<Linear> &Cut = Left.Next[Ends.HighEnd];
    return Cut && Cut != Ends.High && Cut != Ends.Low &&
           llvm::any_of(Ends.Steps->Moves, [&](const Survey::Move &Right) {
             return Right.Next[Ends.LowEnd] == Cut;
           });
  });
}

/// Whether a function that touches its high end is laid out like one that
/// does not: it leaves two elements alone, never touches the low end, or splits
/// into parts that would overlap.
static bool looksHalfOpen(const Pair &Ends,
                          llvm::ArrayRef<const Survey::Touch *> Uses) {
  auto IsActive = [&](Int Width) {
    return stepsAt(Ends, Width) || touchesAt(Ends, Uses, Width);
  };
  if (Ends.Form != PairForm::TwoEnds || Uses.empty())
    return false;
  auto IsRead = [&](const Linear &End) {
    return llvm::any_of(Uses, [&](const Survey::Touch *Use) {
      return !Use->IsOfRange && Ends.indexOf(*Use) == End;
    });
  };
  if (sharesCut(Ends) && !stepsAt(Ends, 1) &&
      !(IsRead(Ends.Low) && IsRead(Ends.High)))
    return true;
  if (IsActive(0))
    return false;
  bool SparesLow = llvm::all_of(Uses, [&](const Survey::Touch *Use) {
    return Use->Least(Ends.indexOf(*Use) - Ends.Low, Ends.width(1))
               .value_or(1) > 0;
  });
  // The parts of a split may share posts, which are then read in pairs.
  bool HasPosts =
      shapeOf(Ends) == Shape::Split && IsRead(Ends.Low) && IsRead(Ends.High);
  return (SparesLow && shapeOf(Ends) == Shape::Vintv) ||
         (!IsActive(1) && !HasPosts);
}

EndRule endRuleOf(const Pair &Ends, llvm::ArrayRef<const Survey::Touch *> Uses,
                  bool MayTouchAnywhere) {
  bool IsClosed = Ends.Form != PairForm::StartAndCount &&
                  (isClosed(Ends, Uses) ||
                   (MayTouchAnywhere && Ends.Form == PairForm::TwoEnds &&
                    stepsAt(Ends, 1) && stepsAt(Ends, -1)));
  // A size is no last index, whatever the function does there.
  bool RunsToSize =
      Ends.Form == PairForm::IndexAlone && Ends.High.Constant == 0 &&
      (Ends.Seen->OriginsOf(Ends.High) & Ends.Seen->SizeBits) != 0;
  bool TouchesOpenEnd = IsClosed && (RunsToSize || looksHalfOpen(Ends, Uses));
  IsClosed &= !TouchesOpenEnd;
  Int Empty = IsClosed ? -1 : 0;
  bool NeedsElement = stepsAt(Ends, Empty) || touchesAt(Ends, Uses, Empty);
  return {IsClosed, TouchesOpenEnd, NeedsElement ? 1 : 0};
}

} // namespace vintv
