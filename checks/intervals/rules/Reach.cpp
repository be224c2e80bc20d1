#include "intervals/rules/Reach.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

/// How far above the high end the low one may be as a move begins: 0 for the
/// first, and -1 for the second.
///
///   while (low <= high)      while (low != high)
static double overlapOf(const FlowPair &Ends) {
  std::optional<double> Widest;
  for (const Region::Guard *Each : Ends.guards()) {
    double Sign = Each->Room.factorOf(Ends.High);
    if (!isNear(Sign * Sign, 1))
      continue;
    double Most = Each->Needs == Region::Sign::NotZero
                      ? (Each->Room.Constant * Sign) - 1
                      : Each->Room.Constant;
    // A test at the end of a lap sees the cursor one step further on.
    if (Each->IsLast && !Ends.bothMove() && Ends.motions() == (Still | Step))
      Most += 1;
    Widest = std::max(Widest.value_or(Most), Most);
  }
  return Widest.value_or(-1);
}

/// The high end goes to just below a place that has been dealt with, so it is
/// itself still to be looked at:
///
///   if (key < v[mid]) high = mid - 1;
static bool stopsBelowProbe(const FlowPair &Ends) {
  const Region &Where = *Ends.Where;
  return Ends.gapAtCut() > 1 ||
         llvm::any_of(Where.next(Ends.High), [&](const Affine &Next) {
           return Next.soleAtom() != Ends.High &&
                  Where.follows(Next, Ends.High) &&
                  llvm::any_of(Where.Uses, [&](const Region::Use &Each) {
                    Affine Gap = Each.Position - Next;
                    return Gap.Constant == 1 && !Where.follows(Gap, Ends.Low) &&
                           !Where.follows(Gap, Ends.High);
                  });
         });
}

/// The use is of the high end, or of a neighbour. A callee may get an end as an
/// end, unless that end steps from element to element.
///
///   for (; low < high; ++low, --high) exchange(table, low, high);
static bool usesHighEnd(const FlowPair &Ends, const Region::Use &Each) {
  return Each.Position.factorOf(Ends.High) == 1 &&
         Each.Position.factorOf(Ends.Low) == 0 &&
         (Each.isAccess() ||
          (Ends.OfHigh != Still && (Ends.motions() & Cut) == 0));
}

/// A counter stops short of the end because it looks one element ahead:
///
///   for (i = low; i < high; ++i) if (v[i] > v[i + 1]) return false;
static bool looksAhead(const FlowPair &Ends, const Region::Use &Each) {
  return Each.isAccess() && Ends.isCounter() && Ends.OfHigh == Still &&
         Each.Position == Affine::of(Ends.Low) + Affine{.Constant = 1};
}

Convention conventionOf(const FlowPair &Ends) {
  if (Ends.IsCounted)
    return Convention::Count;
  if (Ends.Known)
    return *Ends.Known;
  double Overlap = overlapOf(Ends);
  // How far above the high end each sign puts the last element.
  llvm::SmallVector<double> Reaches;
  if (stopsBelowProbe(Ends))
    Reaches.push_back(0);
  for (const Region::Use &Each : Ends.Where->Uses)
    if (usesHighEnd(Ends, Each))
      Reaches.push_back(Each.Position.Constant);
    else if (looksAhead(Ends, Each))
      Reaches.push_back(Overlap + 1);
  if (Ends.OfLow != Still || Reaches.empty())
    Reaches.push_back(Overlap);
  return *llvm::max_element(Reaches) + Ends.Excess >= 0 ? Convention::Closed
                                                        : Convention::HalfOpen;
}

} // namespace vintv::intervals
