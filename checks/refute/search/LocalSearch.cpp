#include "refute/search/LocalSearch.h"

#include "refute/inputs/EntryArguments.h"
#include "refute/search/Explorer.h"
#include "refute/search/Plans.h"
#include "refute/triage/Spurious.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

/// Sizes and numbers are the scale, and each interval has that many elements.
static InputPlan ordinaryPlan(const Runner &Runs, Int Scale, DataPattern Data) {
  InputPlan Made{.Data = Data, .Scale = Scale, .Gap = 2};
  const intervals::IntervalFunction *Found =
      Runs.Analyzed.Judged.find(Runs.Entry);
  if (!Found)
    return Made;
  for (const intervals::Interval &Ends : Found->Intervals) {
    if (Ends.LowParameter != ir::None)
      Made.Fixed[EntryArguments::nameOf(Ends.LowParameter)] = 0;
    if (Ends.HighParameter != ir::None &&
        Ends.Ends == intervals::Convention::Closed)
      Made.Fixed[EntryArguments::nameOf(Ends.HighParameter)] = Scale - 1;
  }
  return Made;
}

/// With whole intervals, which a search narrows towards the far end, and with
/// short ones that start there.
static void addHugePlans(const Runner &Runs, std::vector<InputPlan> &Plans) {
  for (Int Scale : budget::HugeScales) {
    InputPlan Made = ordinaryPlan(Runs, Scale, DataPattern::Simplest);
    Made.TakesShortCuts = true;
    Plans.push_back(Made);
    if (const intervals::IntervalFunction *Found =
            Runs.Analyzed.Judged.find(Runs.Entry)) {
      for (const intervals::Interval &Ends : Found->Intervals)
        if (Ends.LowParameter != ir::None)
          Made.Fixed[EntryArguments::nameOf(Ends.LowParameter)] = Scale - 4;
      Plans.push_back(Made);
    }
  }
}

std::vector<FailingRun>
searchLocally(Runner &Runs, int64_t Steps,
              llvm::function_ref<bool(const Fault &)> IsKnown,
              llvm::ArrayRef<Point> LeftOut) {
  Explorer Search(Runs);
  std::vector<InputPlan> Seeds;
  for (Int Scale : budget::ExploredScales)
    for (DataPattern Data : {DataPattern::Simplest, DataPattern::Ascending,
                             DataPattern::Descending})
      if (Scale > 1 || Data == DataPattern::Simplest)
        Seeds.push_back(ordinaryPlan(Runs, Scale, Data));
  llvm::append_range(Seeds, plansFromCountermodels(Runs));
  if (Runs.Analyzed.Judged.Asked.JudgesOverflow)
    addHugePlans(Runs, Seeds);
  for (InputPlan &Each : Seeds) {
    Each.LeftOut = LeftOut;
    for (auto [Name, Passed] : Runs.Fixed)
      Each.Fixed[Name] = Passed;
    Search.add(std::move(Each));
  }

  std::vector<FailingRun> Found;
  std::map<FaultSignature, unsigned> Rejections;
  unsigned Rejected = 0;
  auto Visit = [&](FailingRun &Made) {
    for (const std::optional<Fault> *Each :
         {&Made.Ran.Failure, &Made.Ran.Escape}) {
      bool IsHuge = llvm::is_contained(budget::HugeScales, Made.Inputs.Scale);
      if (!*Each || IsKnown(**Each) ||
          (IsHuge && (*Each)->Kind != FaultKind::Overflow))
        continue;
      Made.Kind = (*Each)->Kind;
      unsigned &Times = Rejections[signatureOf(**Each)];
      if (Times >= budget::MostRejectionsOfFault ||
          isPlainlySpurious(Runs, Made))
        continue;
      if (isSpurious(Runs, Made)) {
        ++Times;
        ++Rejected;
      } else {
        Times = budget::MostRejectionsOfFault;
        Found.push_back(Made);
      }
    }
    return Rejected >= budget::MostRejections ||
           Found.size() >= budget::MostFaults;
  };
  Search.explore(
      Steps, budget::StepsPerExploringRun,
      [&](const Draw &Each) { return !Runs.Fixed.contains(Each.Name); }, Visit);
  return Found;
}

} // namespace vintv::refute
