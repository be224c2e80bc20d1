#include "refute/search/Plans.h"

#include "refute/Budgets.h"

#include "llvm/ADT/STLExtras.h"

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

std::vector<InputPlan> plansFromCountermodels(Runner &Runs) {
  auto Models = Runs.Analyzed.Proved.Countermodels.find(Runs.Entry);
  if (Models == Runs.Analyzed.Proved.Countermodels.end())
    return {};
  std::vector<InputPlan> Plans;
  for (const prove::Countermodel &Model : Models->second) {
    InputPlan Made{.Scale = 1};
    Int Largest = 1;
    for (const auto &[What, Value] : Model.Values)
      if (std::optional<Draw> Input = Runs.inputBehind(What)) {
        Made.Fixed[Input->Name] = Value;
        Largest = std::max(Largest, Input->isSize() ? Value : 1);
      }
    if (Made.Fixed.empty())
      continue;
    Plans.push_back(Made);
    // The model leaves out the data, and the containers that go with it.
    Made.Scale = Largest;
    for (DataPattern Data : {DataPattern::Ascending, DataPattern::Descending}) {
      Made.Data = Data;
      Plans.push_back(Made);
    }
  }
  return Plans;
}

} // namespace vintv::refute
