#include "prove/Attempt.h"

#include "prove/symbolic/Executor.h"
#include "prove/symbolic/Reading.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv {

constexpr uint64_t QuickBudget = 6'000'000;
constexpr uint64_t ThoroughBudget = 3'000'000;

Attempt::Attempt(Index &Shared, ir::FunctionId Entry, Settings Mode,
                 std::vector<ir::Form> Assumed)
    : Entry(Entry), Conditions(std::move(Assumed)),
      Run(Shared.Code, Shared.Judged, Mode),
      Begin(startOf(Run, Shared, Entry)) {
  Reading Reader(Run, Begin.Path, Begin.Arguments, 0);
  for (const ir::Form &Each : Conditions) {
    std::optional<Linear> Condition = Reader.valueOf(Each);
    if (!Condition || !Run.assume(Begin.Path, *Condition)) {
      IsPossible = false;
      return;
    }
  }
  // Each function of a large cycle would otherwise pay for all of it.
  uint32_t Sharers = std::max(Run.Judged.Calls.cycleSize(Entry) / 4, 1U);
  States Returned =
      Executor(Run, Shared)
          .run(Begin.Path, Entry, Begin.Arguments,
               (Mode.IsThorough ? ThoroughBudget : QuickBudget) / Sharers);
  Returns = !Returned.empty();
  if (Run.BrokenSeal)
    Run.Log.add(event::GiveUp{Entry, Run.BrokenSeal});
  // The caller may call whatever it is handed.
  for (State &Each : Returned) {
    Heap Memory(Run, Each);
    Memory.lose(Each.get(Key::result(0)));
    for (const Value &Argument : Begin.Arguments)
      Memory.lose(Argument);
  }
  gatherFindings(Shared);
}

void Attempt::gatherFindings(Index &Shared) {
  for (const event::Access *Each : Run.Log.all<event::Access>()) {
    AccessOutcome &Found = Findings[Each->Site];
    if (Each->Why &&
        (Found.Why.empty() || (Found.isInBounds() && !Each->isInBounds())))
      Found.Why = std::string("it depends on ") + Each->Why;
    Found.BarelyOverrun = std::max(Found.BarelyOverrun, Each->BarelyOverrun);
    Found.IsAboveStart &= Each->IsAboveStart;
    Found.IsBelowEnd &= Each->IsBelowEnd;
    if (Each->IsInInterval)
      Found.IsInInterval =
          Found.IsInInterval.value_or(true) && *Each->IsInInterval;
  }
  std::set<ir::FunctionId> Done;
  for (const event::GiveUp *Each : Run.Log.all<event::GiveUp>())
    for (ir::FunctionId Id : Shared.beneath(Each->Function)) {
      if (!Run.Judged.IsJudged[Id] || !Done.insert(Id).second)
        continue;
      for (const ir::Instruction &Step : Run.Code.Functions[Id].Body)
        if (Step.Code == ir::Op::Access)
          Findings[Step.Target] = {false, false, false, Each->Why};
    }
}

bool Attempt::gaveUp() const {
  return llvm::any_of(
      Run.Log.all<event::GiveUp>(),
      [](const event::GiveUp *Each) { return !Each->IsForWantOfFacts; });
}

size_t Attempt::boundsFailures() const {
  size_t Count = 0;
  for (const AccessOutcome &Each : llvm::make_second_range(Findings))
    Count += (Each.IsAboveStart ? 0 : 1) + (Each.IsBelowEnd ? 0 : 1);
  return Count;
}

size_t Attempt::failures() const {
  return boundsFailures() + llvm::count_if(llvm::make_second_range(Findings),
                                           [](const AccessOutcome &Each) {
                                             return Each.IsInInterval == false;
                                           });
}

} // namespace vintv
