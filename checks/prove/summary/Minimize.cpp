#include "prove/summary/Minimize.h"

#include "prove/Abduction.h"
#include "prove/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

namespace {

/// Keeps each lighter contract that settles as much.
class Minimizer {
public:
  Minimizer(Attempts &Runs, Attempt &First)
      : Runs(Runs), Best(&First), Limit(Runs.work() + First.Run.Mode.Budget) {}

  Attempt &best() const { return *Best; }
  bool canGoOn() const { return Runs.work() < Limit; }
  bool suffices(const Settings &Mode, std::vector<ir::Form> Conditions) {
    Attempt &Other = Runs.run(Mode, withoutImplied(std::move(Conditions)));
    if (Other.unsettled() > Best->unsettled())
      return false;
    Best = &Other;
    return true;
  }
  /// With no other assumptions than those that pass the test.
  bool suffices(llvm::function_ref<bool(const Assumption &)> IsKept) {
    std::vector<Assumption> All = Best->contract().Assumptions;
    auto Kept = std::make_shared<std::set<Assumption>>();
    llvm::copy_if(All, std::inserter(*Kept, Kept->end()), IsKept);
    Settings Mode = Best->Run.Mode;
    Mode.Assumes = !Kept->empty();
    Mode.OnlyAssuming = Kept->empty() ? nullptr : Kept;
    return Kept->size() == All.size() || suffices(Mode, Best->Conditions);
  }

private:
  Attempts &Runs;
  Attempt *Best;
  uint64_t Limit;
};

} // namespace

Attempt &dropConditions(Attempts &Runs, Attempt &Best,
                        llvm::ArrayRef<ir::Form> Conventional) {
  Minimizer Search(Runs, Best);
  // A stronger condition may have taken the place of a conventional one.
  auto Suffice = [&](std::vector<ir::Form> Some) {
    for (const ir::Form &Each : Conventional)
      if (implies(Best.Conditions, Each))
        Some.push_back(Each);
    return Search.suffices(Best.Run.Mode, std::move(Some));
  };
  if (Suffice({}))
    return Search.best();
  for (const ir::Form &Each : Best.Conditions) {
    std::vector<ir::Form> Fewer = Search.best().Conditions;
    llvm::erase(Fewer, Each);
    if (!llvm::is_contained(Conventional, Each) && Search.canGoOn())
      Suffice(std::move(Fewer));
  }
  // A bound for a claim that stays unknown may hide a looser one that is
  // needed.
  for (ir::Form Each : std::vector(Search.best().Conditions)) {
    for (int Step = 0;
         Step < budget::NearMiss && Each.Terms.size() > 1 &&
         Each.Constant < 0 && !llvm::is_contained(Conventional, Each) &&
         Search.canGoOn();
         ++Step) {
      std::vector<ir::Form> Looser = Search.best().Conditions;
      std::ranges::replace(Looser, Each, Each.plus(Int(1)));
      if (!Suffice(std::move(Looser)))
        break;
      Each.Constant += 1;
    }
  }
  return Search.best();
}

/// The assumptions about a cell that is read afterwards.
static std::set<Assumption> assumptionsInUse(const Attempt &Made) {
  std::set<Assumption> Used;
  for (const event::Assumed *Each : Made.Run.Log.all<event::Assumed>())
    if (auto Read = Made.Run.LastRead.find(Each->Cell);
        Each->Cell == ir::None ||
        (Read != Made.Run.LastRead.end() && Read->second > Each->Since))
      Used.insert(Each->Term);
  return Used;
}

Attempt &dropAssumptions(Attempts &Runs, Attempt &Best) {
  Minimizer Search(Runs, Best);
  if (!Best.Begin.EvenRows.empty()) {
    Settings Uneven = Best.Run.Mode;
    Uneven.HasEvenRows = false;
    Search.suffices(Uneven, Best.Conditions);
  }
  if (Search.suffices([](const Assumption &) { return false; }))
    return Search.best();
  std::set<Assumption> Used = assumptionsInUse(Search.best());
  Search.suffices([&](const Assumption &Each) { return Used.contains(Each); });
  // Whole subjects and actors are tried, since there may be many of each.
  for (auto Word : {&Assumption::Subject, &Assumption::Actor}) {
    std::set<std::string> Names;
    for (const Assumption &Each : Search.best().contract().Assumptions)
      Names.insert(Each.*Word);
    for (const std::string &Name : Names)
      if (Names.size() > 1 && Search.canGoOn())
        Search.suffices(
            [&](const Assumption &Each) { return Each.*Word != Name; });
  }
  return Search.best();
}

} // namespace vintv::prove
