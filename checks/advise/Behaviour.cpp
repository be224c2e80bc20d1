#include "advise/Behaviour.h"

#include "advise/Budgets.h"
#include "refute/search/Plans.h"
#include "refute/triage/Spurious.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::advise {

using namespace refute;

static void normalize(ElementSet &All) {
  llvm::sort(All);
  All.erase(std::unique(All.begin(), All.end()), All.end());
}

bool includes(const ElementSet &Outer, const ElementSet &Inner) {
  return std::includes(Outer.begin(), Outer.end(), Inner.begin(), Inner.end());
}

bool Behaviour::meansTheSameAs(const Behaviour &Other) const {
  if (!std::ranges::equal(Samples, Other.Samples, {}, &Sample::Effect,
                          &Sample::Effect))
    return false;
  // Code that only prints shows no results, but it shows what it works on.
  return ShowsResults ||
         (Touched == Other.Touched && Singletons == Other.Singletons);
}

bool Behaviour::givesUpAtOnce() const {
  auto IsLong = [](const Sample &Each) {
    return Each.Ends.size() == 2 &&
           Each.Ends[1].second - Each.Ends[0].second >= budget::LongInterval;
  };
  auto IsSlight = [](const ElementSet &Each) { return Each.size() <= 1; };
  return llvm::any_of(Samples, IsLong) && llvm::all_of(Touched, IsSlight) &&
         llvm::all_of(Singletons, IsSlight);
}

bool Behaviour::doesMoreThan(const Behaviour &Other) const {
  // A lone element may need no work.
  auto AreAlike = [](const ElementSet &One, const ElementSet &Another) {
    return One == Another || One.size() + Another.size() == 1;
  };
  if (!llvm::equal(Touched, Other.Touched, AreAlike))
    return llvm::equal(Touched, Other.Touched, includes);
  return Singletons != Other.Singletons &&
         llvm::equal(Singletons, Other.Singletons, includes);
}

bool Behaviour::preserves(const Behaviour &Original) const {
  return llvm::equal(Original.Samples, Samples,
                     [](const Sample &Before, const Sample &After) {
                       return !Before.Effect || Before.Effect == After.Effect;
                     });
}

static bool areSmall(llvm::ArrayRef<Draw> Inputs) {
  return llvm::all_of(Inputs, [](const Draw &Each) {
    return Each.isData() || magnitude(Each.Chosen) <= budget::LargestQuickInput;
  });
}

/// Whether a run that went wrong counts against the code.
static bool isGenuine(Runner &Runs, const InputPlan &Inputs,
                      const RunResult &Ran) {
  if (!Ran.Failure && !Ran.Escape)
    return Ran.End == Ending::Exhausted && areSmall(Runs.drawn());
  FaultKind Kind = Ran.Failure ? Ran.Failure->Kind : FaultKind::Escape;
  return !isSpurious(Runs, {Inputs, Runs.drawn(), Ran, Kind});
}

std::optional<Behaviour> sampleBehaviour(Runner &Runs,
                                         const Counterexample &Example,
                                         int64_t StepsPerRun,
                                         bool MustEndWell) {
  std::vector<std::vector<InputPlan>> Groups{{Example.Inputs}};
  if (!Example.Drawn.empty())
    for (Int Scale : budget::SampleScales) {
      Groups.emplace_back();
      for (unsigned Number = 0; Number < budget::PlansPerScale; ++Number)
        Groups.back().push_back(planAround(Scale, Number));
    }
  Behaviour Does;
  for (const std::vector<InputPlan> &Group : Groups) {
    Does.Touched.emplace_back();
    Does.Singletons.emplace_back();
    for (const InputPlan &Each : Group) {
      RunResult Ran = Runs.run(Each, StepsPerRun, Recording::Coverage);
      if (MustEndWell && (!Ran.endsWell() || Ran.Failure) &&
          isGenuine(Runs, Each, Ran))
        return std::nullopt;
      normalize(Ran.Coverage.Touched);
      normalize(Ran.Coverage.Ends);
      llvm::append_range(Does.Touched.back(), Ran.Coverage.Touched);
      llvm::append_range(Does.Singletons.back(), Ran.Coverage.Singletons);
      for (Point Where : Ran.Coverage.Sites) {
        if (!Where.exists())
          continue;
        const ir::Instruction &Step = Where.in(Runs.Analyzed.Code);
        SiteId Site(Step.Code,
                    Step.Code == ir::Op::Access ? Step.access() : Step.Site);
        Does.Sites.insert(Site);
        if (Ran.endsWell() && !Ran.Failure)
          Does.SitesOfGoodRuns.insert(Site);
      }
      Does.ShowsResults |= Ran.Coverage.HasResult;
      Does.Samples.push_back(
          {Ran.endsWell() && !Ran.Failure ? std::optional(Ran.Coverage.Effect)
                                          : std::nullopt,
           std::move(Ran.Coverage.Touched), std::move(Ran.Coverage.Ends)});
    }
    normalize(Does.Touched.back());
    normalize(Does.Singletons.back());
  }
  return Does;
}

} // namespace vintv::advise
