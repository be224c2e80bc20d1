#include "refute/triage/UncheckedArguments.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

static RunResult runWith(Runner &Runs, const FailingRun &Failing,
                         const Draw &Changed, Int Chosen) {
  InputPlan Varied = Failing.pinned();
  Varied.Fixed[Changed.Name] = Chosen;
  return Runs.run(Varied, Failing.steps());
}

/// Whether nothing stops the input from going much further one way, where it
/// is still under the same suspicion.
static bool isUncheckedTowards(Runner &Runs, const FailingRun &Failing,
                               const Draw &Input, int Direction,
                               TaintSet Suspects::*Suspicion,
                               bool IsTheUsualWay) {
  Int Pushed =
      std::clamp(Input.Chosen + (Direction * budget::GuardProbeDistance),
                 Input.Least, Input.Most);
  if (Pushed == Input.Chosen || Pushed == 0)
    return IsTheUsualWay && (Failing.Ran.Guarded & Input.Mark) == 0;
  RunResult Ran = runWith(Runs, Failing, Input, Pushed);
  if (Ran.endsWell())
    return false;
  const Fault *Found =
      Ran.Failure ? &*Ran.Failure : Ran.fault(FaultKind::Escape);
  if (!Found)
    return IsTheUsualWay;
  auto Same = llvm::find_if(
      Runs.drawn(), [&](const Draw &Each) { return Each.Name == Input.Name; });
  return Same != Runs.drawn().end() &&
         (suspectsOf(Runs.Analyzed, Ran, *Found).*Suspicion & Same->Mark) != 0;
}

/// Whether the run ends well for some other value near the input or the ends.
static bool hasHarmlessValue(Runner &Runs, const FailingRun &Failing,
                             const Draw &Input) {
  std::set<Int> Tried{0, 1, 2, Input.Chosen - 1, Input.Chosen + 1};
  if (const std::optional<Activation> &Initial = Failing.fault().Initial)
    for (const ConcreteInterval &Each : Initial->Ranges)
      if (Each.isKnown())
        Tried.insert({Each.First.Number, Each.Last.Number, Each.count(),
                      (Each.First.Number + Each.Last.Number) / 2,
                      Input.Chosen + Each.count()});
  return llvm::any_of(Tried, [&](Int Each) {
    if (Each < Input.Least || Each > Input.Most || Each == Input.Chosen)
      return false;
    RunResult Ran = runWith(Runs, Failing, Input, Each);
    return Ran.endsWell() || Ran.End == Ending::Inadmissible;
  });
}

bool breaksUnstatedPrecondition(Runner &Runs, const FailingRun &Failing,
                                const Draw &Input, const Suspects &All) {
  bool IsTested = (Failing.Ran.Guarded & Input.Mark) != 0;
  auto IsUnchecked = [&](TaintSet Suspects::*Suspicion, int UsualWay) {
    if ((All.*Suspicion & Input.Mark) == 0)
      return false;
    return !IsTested ||
           isUncheckedTowards(Runs, Failing, Input, UsualWay, Suspicion,
                              true) ||
           isUncheckedTowards(Runs, Failing, Input, -UsualWay, Suspicion,
                              false);
  };
  if (IsUnchecked(&Suspects::Large, 1) ||
      IsUnchecked(&Suspects::Negative, -1) ||
      IsUnchecked(&Suspects::RaiseFirst, 1) ||
      IsUnchecked(&Suspects::LowerLast, -1) ||
      (!IsTested && (Failing.Ran.BreakingPrecondition & Input.Mark) != 0) ||
      IsUnchecked(&Suspects::BreakingPrecondition, 1) ||
      IsUnchecked(&Suspects::Positions, 1))
    return true;
  return IsUnchecked(&Suspects::Other, 1) &&
         hasHarmlessValue(Runs, Failing, Input);
}

} // namespace vintv::refute
