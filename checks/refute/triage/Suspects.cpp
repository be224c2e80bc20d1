#include "refute/triage/Suspects.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

Suspects suspectsOf(const AnalyzedProgram &Analyzed, const RunResult &Ran,
                    const Fault &Found) {
  Suspects All;
  TaintSet Ends = 0;
  bool IsValid = true;
  if (Found.Initial) {
    const auto &Intervals =
        Analyzed.Judged.find(Found.Initial->Callee)->Intervals;
    for (auto [Declared, Now] :
         llvm::zip_equal(Intervals, Found.Initial->Ranges)) {
      if (!Now.isKnown())
        continue;
      Ends |= Now.First.From | Now.Last.From;
      if (Now.count() < std::max<Int>(Declared.FewestElements, 1)) {
        All.RaiseFirst |= Now.First.From;
        All.LowerLast |= Now.Last.From;
        // A position that must lie in the interval rules out an empty one.
        All.Positions |= Ran.Bounding & ~(Now.First.From | Now.Last.From);
        IsValid &= Intervals.size() > 1;
      }
      for (const CoveredSequence &Over : Now.Covers) {
        if (Now.startsBefore(Over))
          All.Negative |= Now.First.From;
        if (Now.endsAfter(Over))
          All.Large |= Now.Last.From & ~Over.SizeFrom;
        IsValid &= !Now.startsBefore(Over) && !Now.endsAfter(Over);
      }
      // An end that wrapped around was too small before it was too large.
      if (Now.Last.Number > MaxSize) {
        All.LowerLast |= Now.Last.From;
        IsValid = false;
      }
    }
  }
  All.BreakingPrecondition =
      Ran.BreakingPrecondition &
      (Ends | Found.Index.From | Found.SizeFrom | Found.Bounding);
  All.IsIntervalValid = IsValid;
  if (!IsValid)
    return All;

  if (Found.Kind == FaultKind::OutOfBounds && !Found.LeavesInterval) {
    TaintSet Steering = Found.Index.From | Found.Bounding | Ends;
    if (Found.Index.Number < 0)
      All.Negative |= Steering;
    else
      All.Large |= Steering & ~Found.SizeFrom;
    if (Found.Size == 0 || Found.Index.Number > MaxSize)
      All.LowerLast |= Found.SizeFrom | Found.Index.From;
    return All;
  }
  // The interval is as it should be, so its own ends are no suspects, unless
  // they had to agree with those of another.
  bool IsEntry = Found.Initial && !Found.Initial->Call.exists();
  All.Other = Found.Index.From | Found.Bounding;
  if (IsEntry || Found.Kind == FaultKind::NoProgress)
    All.Other |= Ran.Bounding;
  if (Found.Initial && Found.Initial->Ranges.size() > 1)
    All.Other |= Ends;
  else
    All.Other &= ~Ends;
  return All;
}

} // namespace vintv::refute
