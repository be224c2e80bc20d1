#include "intervals/RatedPair.h"

#include "intervals/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

RatedPair rate(Pair Ends) {
  RatedPair Rated{std::move(Ends)};
  for (const TransitionSummary::Move &Step : Rated.Ends.Steps->Moves) {
    Rated.Narrowing += Rated.Ends.narrows(Step) ? 1 : 0;
    Rated.Widening += Rated.Ends.widens(Step) ? 1 : 0;
  }
  return Rated;
}

RatedPair orient(const TransitionSummary &Seen,
                 const TransitionSummary::Repetition &Steps, uint32_t One,
                 uint32_t Other) {
  auto Merit = [&](const RatedPair &Way) {
    int Reached = 0;
    int Progress = 0;
    for (const TransitionSummary::Move &Step : Steps.Moves) {
      Reached +=
          canHappen(Step.Least, Way.Ends.width(budget::OrientingWidth)) ? 1 : 0;
      if (Pair::Shift Moved = Way.Ends.shiftOf(Step); Moved.Low && Moved.High)
        Progress += Step.Least(*Moved.Low - *Moved.High, Way.Ends.width(1)) > 0;
    }
    return std::tuple(Reached > 0, Way.Narrowing - Way.Widening, Progress);
  };
  RatedPair Forward = rate(Pair(Seen, Steps, PairForm::TwoEnds, One, Other));
  RatedPair Backward = rate(Pair(Seen, Steps, PairForm::TwoEnds, Other, One));
  return Merit(Backward) > Merit(Forward) ? Backward : Forward;
}

PairLink linkOf(const Pair &Ends) {
  assert(Ends.Form == PairForm::TwoEnds);
  const TransitionSummary &Seen = *Ends.Seen;
  uint64_t Both = Ends.origins();
  for (const TransitionSummary::Move &Step : Ends.Steps->Moves) {
    Pair::Shift Moved = Ends.shiftOf(Step);
    for (const auto &[Cut, Kept] :
         {std::pair(Ends.LowEnd, Moved.High), {Ends.HighEnd, Moved.Low}})
      if (const std::optional<Linear> &Next = Step.Next[Cut];
          Next && Kept == Linear() && Seen.OriginsOf(*Next) == Both &&
          Ends.narrows(Step))
        return PairLink::Midpoint;
  }
  PairLink Best = PairLink::Absent;
  for (const Linear &Test : Seen.Tests) {
    if (Seen.OriginsOf(Test) != Both)
      continue;
    int64_t Product = Test.factorOf(Ends.Low.Terms[0].Name) *
                      Test.factorOf(Ends.High.Terms[0].Name);
    if (Product <= 0)
      Best = std::max(Best, Product < 0 ? PairLink::Guard : PairLink::Indirect);
  }
  return Best;
}

} // namespace vintv::intervals
