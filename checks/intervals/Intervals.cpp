#include "intervals/Intervals.h"

#include "intervals/FindPairs.h"
#include "intervals/FlowIntervals.h"
#include "intervals/RatedPair.h"
#include "intervals/Recursions.h"
#include "intervals/SummaryIntervals.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

/// Whether the loop moves both of the function's own parameters, as a recursion
/// would. A lone cursor is a counter, or a distance that no caller gives as an
/// end.
static bool narrowsParameters(const Variables &Names, const FlowPair &Ends) {
  return Ends.bothMove() && !Ends.isCounter() &&
         llvm::all_of(std::array{Ends.Low, Ends.High}, [&](Variable End) {
           return End < Names.Owner.Parameters.size() &&
                  Ends.Where->Arrival.next(End) == Values{Affine::of(End)};
         });
}

/// Only a summary tells the containers, and so what can be claimed.
static std::optional<Interval> claimedByLoop(const Recurrences &Flow,
                                             const FlowPair &Ends,
                                             const TransitionSummary &Seen,
                                             Scope &Judged) {
  for (const TransitionSummary::Repetition &Loop : Seen.Loops) {
    if (Loop.Head != Ends.Where->Head)
      continue;
    std::optional<Pair> Known = pairInSummary(Seen, Loop, Flow.Names, Ends);
    if (!Known || rate(*Known).Narrowing == 0 || !Known->hasPositionalTouch())
      continue;
    bool IsCertain = !Ends.IsCounted &&
                     isOnly(Ends.motions(), Still | Step | Cut) &&
                     !Ends.guards().empty();
    Interval Made = describePair(Flow.Names.Code, Flow.Names.Id,
                                 {*Known, IsCertain}, Known->origins(), Judged);
    Made.Kind = shapeOf(Ends);
    Made.LoopHeads = loopsOf(Flow, Ends);
    return Made;
  }
  return std::nullopt;
}

static bool hasLoop(const ir::Function &Owner) {
  return llvm::any_of(llvm::enumerate(Owner.Body), [](const auto &Each) {
    return Each.value().jumps() && Each.value().destination() <= Each.index();
  });
}

void addIntervalFunction(const ir::Program &Code, ir::FunctionId Id,
                         Summarizer SummaryOf, Scope &Judged) {
  bool MayRecurse = mayRecurseOnInterval(Code, Judged.Calls, Id);
  if (!MayRecurse && !hasLoop(Code.Functions[Id]))
    return;
  Recurrences Flow(Code, Judged.Calls, Id);
  std::optional<TransitionSummary> Seen;
  auto Summary = [&]() -> const TransitionSummary & {
    return Seen ? *Seen : Seen.emplace(SummaryOf(Id));
  };
  IntervalFunction Made;
  if (MayRecurse)
    Made.Intervals = recursiveIntervals(Flow, Summary(), Judged);
  Made.IsLoop = Made.Intervals.empty();
  if (Made.IsLoop)
    for (const FlowPair &Ends : findLoopPairs(Flow)) {
      std::optional<Interval> Claimed;
      if (narrowsParameters(Flow.Names, Ends))
        Claimed = claimedByLoop(Flow, Ends, Summary(), Judged);
      Made.Intervals.push_back(Claimed ? *Claimed
                                       : describeFlowPair(Flow, Ends));
    }
  if (Made.Intervals.empty())
    return;
  if (Seen)
    exemptSideAccesses(Code, Id, *Seen, Made, Judged);
  Judged.Functions[Id] = std::move(Made);
}

} // namespace vintv::intervals
