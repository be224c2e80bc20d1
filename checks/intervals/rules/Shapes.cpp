#include "intervals/rules/Shapes.h"

namespace vintv::intervals {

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
  for (const TransitionSummary::Move &Step : Ends.Steps->Moves) {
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

} // namespace vintv::intervals
