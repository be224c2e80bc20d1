#include "refute/search/Plans.h"

#include "refute/Budgets.h"

namespace vintv::refute {

SmallPlans::SmallPlans(const Hints &Suggested) : Suggested(Suggested) {
  add({});
}

void SmallPlans::add(const Variation &New) {
  Waiting.emplace(New.Cost, Variations.size());
  Variations.push_back(New);
}

const InputPlan &SmallPlans::next() {
  assert(!isDone());
  Last = Waiting.top().second;
  Waiting.pop();
  Current.Fixed.clear();
  // The latest change to an input counts.
  for (uint32_t Id = Last; Id != 0; Id = Variations[Id].Parent)
    Current.Fixed.try_emplace(Variations[Id].Name, Variations[Id].Chosen);
  return Current;
}

void SmallPlans::learn(const RunResult &Ran, llvm::ArrayRef<Draw> Drawn) {
  const Variation Tried = Variations[Last];
  unsigned Added = 0;
  // Earlier inputs are left to other variations, so that none comes twice.
  for (uint32_t Order = Tried.Order;
       Order < Drawn.size() && Added < budget::MostVariations; ++Order) {
    const Draw &Each = Drawn[Order];
    // Data that decided nothing is not varied. Any other input is, since it may
    // come to matter once a later one has changed.
    if (Each.isData() && (Ran.Deciding & Each.Mark) == 0)
      continue;
    unsigned Rank = (Order == Tried.Order ? Tried.Rank : 0) + 1;
    if (std::optional<Int> Next = nthSimplest(Each, Rank, Suggested)) {
      add({Last, Order, Rank, Tried.Cost + 1, Each.Name, *Next});
      ++Added;
    }
  }
}

InputPlan planAround(Int Scale, unsigned Number) {
  constexpr DataPattern Regular[] = {
      DataPattern::Simplest, DataPattern::Ascending, DataPattern::Descending};
  constexpr DataPattern Mixed[] = {
      DataPattern::Many,    DataPattern::Few,  DataPattern::Ascending,
      DataPattern::Hinted,  DataPattern::Many, DataPattern::Descending,
      DataPattern::Simplest};
  if (Number < std::size(Regular))
    return {.Data = Regular[Number], .Scale = Scale};
  return {.Data = Mixed[Number % std::size(Mixed)],
          .Scale = Scale,
          .Seed = mix(Number, Scale) + 1};
}

} // namespace vintv::refute
