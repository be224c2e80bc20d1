#include "intervals/rules/Shapes.h"

namespace vintv::intervals {

namespace {

enum class EndMotion : uint8_t { Still, Inward, Cut, Odd };

} // namespace

/// \param Inward How far an end moves toward the other.
static EndMotion motionOf(const Pair &Ends,
                          const std::optional<Linear> &Inward) {
  if (!Inward)
    return EndMotion::Cut;
  if (Inward->isConstant()) {
    if (Inward->Constant == 0)
      return EndMotion::Still;
    return Inward->Constant > 0 ? EndMotion::Inward : EndMotion::Odd;
  }
  bool IsComputed = Inward->Terms.back().Name >= Ends.Seen->FirstComputed;
  bool UsesEnds = (Ends.Seen->OriginsOf(*Inward) & Ends.origins()) != 0;
  if (IsComputed)
    return EndMotion::Cut;
  return !UsesEnds && Inward->Terms[0].Factor > 0 ? EndMotion::Inward
                                                  : EndMotion::Odd;
}

Shape shapeOf(const Pair &Ends) {
  bool LowMoves = false;
  bool HighMoves = false;
  bool IsOdd = false;
  bool CutsOneEnd = false;
  for (const TransitionSummary::Move &Step : Ends.Steps->Moves) {
    Pair::Shift Moved = Ends.shiftOf(Step);
    EndMotion Low = motionOf(Ends, Moved.Low);
    EndMotion High =
        motionOf(Ends, Moved.High ? std::optional(-*Moved.High) : Moved.High);
    LowMoves |= Low != EndMotion::Still;
    HighMoves |= High != EndMotion::Still;
    IsOdd |= Low == EndMotion::Odd || High == EndMotion::Odd;
    // Ends that both skip a stretch in one call close in on the middle.
    CutsOneEnd |= (Low == EndMotion::Cut || High == EndMotion::Cut) &&
                  (Ends.Steps->Moves.size() > 1 || Low == EndMotion::Still ||
                   High == EndMotion::Still || !Ends.narrows(Step));
  }
  if (CutsOneEnd)
    return Shape::Split;
  if (IsOdd || (!LowMoves && !HighMoves))
    return Shape::Other;
  if (LowMoves && HighMoves)
    return Shape::TwoEnded;
  return LowMoves ? Shape::Vintv2 : Shape::Vintv;
}

} // namespace vintv::intervals
