#include "prove/checker/Termination.h"

#include "prove/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::FunctionId;
using ir::Op;

/// A recursion ends only if all its loops do. Of another function, only the
/// loops that narrow an interval count, and those within them.
static bool mustTerminate(const Scope &Judged, const Frame &Top,
                          uint32_t Head) {
  const IntervalFunction *Found = Judged.find(Top.Id);
  // A library that calls back does so only so often.
  bool IsOfLibrary = Top.Owner->Body[Head].Code == Op::Maybe;
  return Found && !IsOfLibrary &&
         llvm::any_of(Found->Intervals, [&](const Interval &Each) {
           return Each.LoopHeads.empty() ||
                  llvm::any_of(Each.LoopHeads, [&](uint32_t Outer) {
                    return Outer <= Head && Head <= Top.Flow->loopEnd(Outer);
                  });
         });
}

void checkTermination(AnalysisContext &Run, const Frame &Top,
                      const SolvedLoop &Loop, const FollowedCall *Via) {
  if (!mustTerminate(Run.Judged, Top, Loop.Head))
    return;
  std::vector<Transition> Steps;
  for (const State &Each : Loop.AfterLap)
    Steps.push_back({.Before = &Loop.AtHead.outline(), .After = &Each});
  if (!terminates(Run, Top.Id, Loop.Before, std::move(Steps),
                  Loop.FirstPrivate))
    Run.Log.add(event::Termination{
        Top.Id,
        Run.intern(
            "no width is shown to shrink on each lap of the loop at line " +
            std::to_string(Top.Owner->Body[Loop.Head].Where.Line) +
            ", down to a floor"),
        Via});
}

void checkTermination(AnalysisContext &Run, const SolvedRecursion &Recursion,
                      const FollowedCall *Via) {
  std::vector<FunctionId> Concerned;
  for (FunctionId Each : Run.Part.functions())
    if (Run.Judged.find(Each) && Run.Part.areInOneCycle(Each, Recursion.Id))
      Concerned.push_back(Each);
  if (Concerned.empty() || terminates(Run, Concerned.front(), Recursion.Before,
                                      Recursion.Calls, Recursion.FirstPrivate))
    return;
  for (FunctionId Id : Concerned)
    Run.Log.add(event::Termination{
        Id,
        "no width is shown to shrink on each recursive call, down to a floor",
        Via});
}

void checkSkippedCycle(AnalysisContext &Run, const CallStack &Stack,
                       FunctionId Callee, const FollowedCall *Via) {
  const ir::CallGraph &Calls = Run.Judged.Calls;
  for (const Frame &Each : Stack.frames())
    if (const IntervalFunction *Found = Run.Judged.find(Each.Id);
        Found && Calls.areInOneCycle(Each.Id, Callee) &&
        (Calls.cycleSize(Each.Id) <= budget::LongestCycle ||
         (!Found->IsLoop && Run.Judged.IsJudged[Callee])))
      Run.Log.add(event::Termination{
          Each.Id,
          Run.intern("it recurses through '" + Run.Code.Functions[Callee].Name +
                     "', which is not followed"),
          Via});
}

} // namespace vintv::prove
