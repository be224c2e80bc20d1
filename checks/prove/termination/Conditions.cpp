#include "prove/termination/Conditions.h"

#include "prove/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

void TerminationConditions::askFor(const Linear &Wanted, const State &At) {
  if (!At.Known.entails(Wanted))
    Run.Log.add(
        event::Goal{.Wanted = Wanted, .Known = At.Known, .IsOptional = true});
}

void TerminationConditions::askForOrder(const RankingFunction &Falling) {
  if (std::optional<Linear> Start = Falling.valueIn(First))
    askFor(*Start, First);
}

void TerminationConditions::askForThresholds(llvm::ArrayRef<Transition> Steps) {
  for (const RankingFunction &Guess : Guesses) {
    auto Guards = [&](const Transition &Each) {
      std::optional<Linear> Room = Guess.valueIn(*Each.Before);
      return Room && Each.After->Known.entails(*Room);
    };
    if (Guess.Cells.size() == 2 && Guess.Fixed.Terms.size() == 1 &&
        Guess.Fixed.Terms[0].Factor == -1 &&
        Guess.Cells.begin()->second == -Guess.Cells.rbegin()->second &&
        llvm::all_of(Steps, Guards))
      askFor(-Guess.Fixed - 1, First);
  }
}

void TerminationConditions::askForStrides(llvm::ArrayRef<Transition> Steps) {
  for (const Transition &Each : Steps)
    for (const Cell &Old : Each.Before->Cells) {
      Linear Change = Each.After->get(Old.Name).Number - Old.Held.Number;
      auto IsRanked = [&](const RankingFunction &Guess) {
        std::optional<Linear> Room = Guess.valueIn(*Each.Before);
        return Guess.Cells.contains(Old.Name) && Room &&
               Room->Terms.size() > 1 && Each.After->Known.entails(*Room);
      };
      if (Change.Terms.size() == 1 && Change.Constant == 0 &&
          (Change.Terms[0].Name < FirstPrivate ||
           (Change.Terms[0].Factor > 0 &&
            Old.Held.Number.factorOf(Change.Terms[0].Name) == 1)) &&
          llvm::any_of(Guesses, IsRanked))
        askFor(Linear::of(Change.Terms[0].Name) - 1, *Each.After);
    }
}

void TerminationConditions::askForNoWrapAround(
    llvm::ArrayRef<Transition> Steps) {
  llvm::SmallVector<Linear> Starts;
  for (const Cell &Each : First.Cells) {
    auto Moves = [&](const Transition &Step) {
      return Step.After->get(Each.Name).Number !=
             Step.Before->get(Each.Name).Number;
    };
    if (Each.Held.isInteger() && !Each.Name.isCounter() &&
        First.Known.entails(Each.Held.Number) && llvm::any_of(Steps, Moves))
      Starts.push_back(Each.Held.Number);
  }
  // A lone counter has no midpoint.
  if (Starts.size() < 2)
    return;
  for (const Linear &Each : Starts)
    if (Each.Terms.size() == 1)
      askFor(Linear(MaxSize) - Each, First);
}

void TerminationConditions::askForLimitOnRing(
    const RankingFunction &Distance, llvm::ArrayRef<Transition> Steps) {
  if (Distance.Cells.size() != 1 ||
      magnitude(Distance.Cells.begin()->second) != 1)
    return;
  auto [Cursor, Sign] = *Distance.Cells.begin();
  Linear Limit = Distance.Fixed * -Sign;
  askFor(Limit, First);
  // Each bound on the cursor is tried, and a constant one first.
  std::vector<Linear> Bounds{Linear()};
  for (const RankingFunction &Each : Guesses)
    if (Each.Cells == std::map<CellKey, int64_t>{{Cursor, -1}} &&
        Each.Fixed != Limit)
      Bounds.push_back(Each.Fixed);
  for (const Linear &Bound : Bounds) {
    Int Least = MaxSize;
    for (const Transition &Each : Steps)
      Least = std::min(
          Least, Each.After->Known.least(Bound - Each.After->get(Cursor).Number,
                                         -budget::LargestConstant));
    if (Least >= -budget::LargestConstant)
      return askFor(Bound - Least - Limit, First);
  }
}

} // namespace vintv::prove
