#include "refute/Plans.h"

namespace vintv::refute {

SmallPlans::SmallPlans(const Hints &Suggested) : Suggested(Suggested) {
  add({});
}

void SmallPlans::add(const Variation &New) {
  Waiting.emplace(New.Cost, Variations.size());
  Variations.push_back(New);
}

const Plan &SmallPlans::next() {
  Last = Waiting.top().second;
  Waiting.pop();
  Current.Fixed.clear();
  // The latest change to an input counts.
  for (uint32_t Id = Last; Id != 0; Id = Variations[Id].Parent)
    Current.Fixed.try_emplace(Variations[Id].Name, Variations[Id].Chosen);
  return Current;
}

void SmallPlans::learn(const Outcome &Ran, llvm::ArrayRef<Draw> Drawn) {
  constexpr unsigned MostVariations = 16;
  const Variation Tried = Variations[Last];
  unsigned Added = 0;
  // Earlier inputs are left to other variations, so that none comes twice.
  for (uint32_t Order = Tried.Order;
       Order < Drawn.size() && Added < MostVariations; ++Order) {
    const Draw &Each = Drawn[Order];
    // An idle input may come to matter once a later one has changed, by which
    // time it is too late to vary it. Data is drawn only when it is used.
    if (Each.isData() && (Ran.Deciding & Each.Mark) == 0)
      continue;
    unsigned Rank = (Order == Tried.Order ? Tried.Rank : 0) + 1;
    if (std::optional<Int> Next = nthSimplest(Each, Rank, Suggested)) {
      add({Last, Order, Rank, Tried.Cost + 1, Each.Name, *Next});
      ++Added;
    }
  }
}

Plan planAround(Int Scale, unsigned Number) {
  constexpr Pattern Regular[] = {Pattern::Simplest, Pattern::Ascending,
                                 Pattern::Descending};
  constexpr Pattern Mixed[] = {
      Pattern::Many, Pattern::Few,        Pattern::Ascending, Pattern::Hinted,
      Pattern::Many, Pattern::Descending, Pattern::Simplest};
  if (Number < std::size(Regular))
    return {.Data = Regular[Number], .Scale = Scale};
  return {.Data = Mixed[Number % std::size(Mixed)],
          .Scale = Scale,
          .Seed = mix(Number, Scale) + 1};
}

} // namespace vintv::refute
