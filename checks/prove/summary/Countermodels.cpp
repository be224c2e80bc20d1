#include "prove/summary/Countermodels.h"

#include "prove/Budgets.h"
#include "prove/domain/PlaceReader.h"
#include "prove/solver/Models.h"
#include "prove/summary/ContractSearch.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

/// The second of two pointers into one array is measured from the first.
static const ir::Quantity &quantityOf(const SymbolicInput &Input) {
  return llvm::find_if(Input.Meaning.Terms,
                       [](const auto &Term) { return Term.second > 0; })
      ->first;
}

static bool isLength(const SymbolicInput &Input) {
  return llvm::is_contained({ir::Measure::Size, ir::Measure::Extent},
                            quantityOf(Input).What);
}

/// That each interval is valid and has an element, as does each container.
static std::vector<Linear> marksOfOrdinaryCall(Attempt &Failed) {
  std::vector<ir::Form> Proper;
  if (const IntervalFunction *Found = Failed.Run.Judged.find(Failed.Entry))
    for (const Interval &Each : Found->Intervals) {
      if (Each.IsLocal)
        continue;
      Proper.insert(Proper.end(), {Each.First, Each.Last.plus(Each.First, -1)});
      for (const ir::Place &Container : Each.Containers)
        Proper.push_back(sizeOf(Failed.Run.Code, Failed.Entry, Container)
                             .plus(Each.Last, -1)
                             .plus(Int(-1)));
    }
  State Start = Failed.Begin.Path;
  PlaceReader Reader(Failed.Run, Start, Failed.Begin.Arguments, 0);
  std::vector<Linear> Marks;
  for (const ir::Form &Each : Proper)
    if (std::optional<Linear> Mark = Reader.valueOf(Each))
      Marks.push_back(*Mark);
  for (const SymbolicInput &Each : Failed.Begin.SymbolicInputs)
    if (isLength(Each))
      Marks.push_back(Linear::of(Each.Name) - 1);
  return Marks;
}

/// The inputs that the goal, or the path to it, speaks of. Lengths come first,
/// since they cost a run the most.
static std::vector<const SymbolicInput *>
constrainedInputs(const InitialState &Begin, const event::Goal &Goal) {
  std::vector<const SymbolicInput *> Inputs;
  for (const SymbolicInput &Each : Begin.SymbolicInputs) {
    auto Mentions = [&](const Linear &Sum) {
      return Sum.factorOf(Each.Name) != 0;
    };
    const ir::Quantity &Part = quantityOf(Each);
    if (!Part.Times && Part.What != ir::Measure::Before &&
        (Mentions(Goal.Wanted) ||
         llvm::any_of(Goal.Known.conditions(), Mentions)))
      Inputs.push_back(&Each);
  }
  std::ranges::stable_partition(
      Inputs, [](const SymbolicInput *Each) { return isLength(*Each); });
  return Inputs;
}

std::optional<CountermodelSearch::Candidate>
CountermodelSearch::solve(const Attempt &Failed, const event::Goal &Goal,
                          llvm::ArrayRef<Linear> Ordinary,
                          llvm::function_ref<bool()> MayGoOn) {
  std::vector<const SymbolicInput *> Inputs =
      constrainedInputs(Failed.Begin, Goal);
  Facts Broken = Goal.Known;
  if (Inputs.empty() || !narrow(Broken, Goal.Wanted.negated()))
    return std::nullopt;
  Candidate Made{.RestsOnData =
                     Failed.Run.Names.reasonOf(Goal.Wanted) != nullptr};
  for (const Linear &Mark : Ordinary)
    if (MayGoOn() && !Broken.entails(Mark) && !narrow(Broken, Mark))
      ++Made.Oddities;
  std::optional<std::vector<Int>> Values =
      smallModel(std::move(Broken),
                 llvm::to_vector(llvm::map_range(
                     Inputs, std::mem_fn(&SymbolicInput::Name))),
                 MayGoOn);
  if (!Values)
    return std::nullopt;
  for (auto [Input, Number] : llvm::zip_equal(Inputs, *Values))
    Made.Model.Values.emplace_back(quantityOf(*Input), Number);
  return Made;
}

void CountermodelSearch::add(Attempt &Failed) {
  if (size_t Count = Failed.boundsFailures();
      Count == SIZE_MAX || Count + Failed.brokenAssertions() == 0)
    return;
  const Symbols &Names = Failed.Run.Names;
  uint64_t Start = Names.Work;
  // One run must leave some steps for the others.
  uint64_t Share = (budget::Countermodels - Spent) / 2;
  auto MayGoOn = [&] { return Names.Work - Start < Share; };

  std::vector<const event::Goal *> Goals = Failed.Run.Log.all<event::Goal>();
  llvm::erase_if(Goals, [&](const event::Goal *Each) {
    return Each->IsOptional || (Each->LatentSite != ir::None &&
                                Failed.Findings.at(Each->LatentSite).IsLatent);
  });
  // A fixed size is what a search of small inputs is the least likely to pass.
  llvm::stable_sort(Goals, [&](const auto *One, const auto *Other) {
    return std::pair(Names.reasonOf(One->Wanted) != nullptr,
                     !One->HasFixedSize) <
           std::pair(Names.reasonOf(Other->Wanted) != nullptr,
                     !Other->HasFixedSize);
  });
  std::vector<Linear> Ordinary = marksOfOrdinaryCall(Failed);
  for (const event::Goal *Goal : Goals) {
    if (!MayGoOn())
      break;
    if (std::optional<Candidate> Made = solve(Failed, *Goal, Ordinary, MayGoOn))
      Found.push_back(std::move(*Made));
  }
  Spent = std::min(budget::Countermodels, Spent + Names.Work - Start);
}

std::vector<Countermodel> CountermodelSearch::best() const {
  auto Rank = [](const Candidate &Each) {
    bool IsSmall = llvm::all_of(Each.Model.Values, [](const auto &Input) {
      return magnitude(Input.second) <= budget::OrdinaryValue;
    });
    return std::tuple(Each.Oddities, Each.RestsOnData, IsSmall);
  };
  std::vector<Candidate> Ranked = Found;
  std::ranges::stable_sort(Ranked, {}, Rank);
  std::vector<Countermodel> Best;
  for (Candidate &Each : Ranked)
    if (Best.size() < budget::MostCountermodels &&
        std::ranges::count(Best, Each.Model.Values, &Countermodel::Values) == 0)
      Best.push_back(std::move(Each.Model));
  return Best;
}

} // namespace vintv::prove
