#include "refute/observers/IntervalTracker.h"

#include "intervals/OperandReader.h"
#include "refute/observers/FormEvaluator.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

void IntervalTracker::reset(Recording How) {
  Mode = How;
  Initial.reset();
  HasMetInterval = false;
}

void IntervalTracker::onEnter(ir::FunctionId Callee,
                              llvm::ArrayRef<ConcreteValue> Arguments,
                              Point Site) {
  bool IsInitial = false;
  if (!Initial && Analyzed.Judged.IsJudged[Callee])
    if (const intervals::IntervalFunction *Found =
            Analyzed.Judged.find(Callee)) {
      HasMetInterval = true;
      IsInitial = Found->freezes();
    }
  if (Mode != Recording::Plain)
    Entered = describe(Callee, Arguments, Site);
  if (IsInitial)
    freeze(Mode == Recording::Plain ? describe(Callee, Arguments, Site)
                                    : Entered);
}

Activation IntervalTracker::describe(ir::FunctionId Callee,
                                     llvm::ArrayRef<ConcreteValue> Arguments,
                                     Point Site) {
  FormEvaluator AtCall(Analyzed.Code, Heap, Outside, Arguments);
  Activation Call{.Callee = Callee, .Call = Site};
  if (const intervals::IntervalFunction *Found = Analyzed.Judged.find(Callee))
    for (const intervals::Interval &Each : Found->Intervals)
      Call.Ranges.push_back(AtCall.evaluate(Each));
  if (Mode == Recording::Detailed) {
    Call.Arguments = Arguments;
    if (auto Required = Analyzed.Preconditions.find(Callee);
        Required != Analyzed.Preconditions.end())
      Call.BrokenPrecondition = AtCall.firstBroken(Required->second);
  }
  Call.FirstOwnBlock = Heap.count();
  return Call;
}

void IntervalTracker::freeze(Activation Call) {
  Initial = std::move(Call);
  InitialDepth = Stack.depth();
  Frozen.clear();
  for (auto [Ends, Now] : llvm::zip_equal(
           Analyzed.Judged.find(Initial->Callee)->Intervals, Initial->Ranges)) {
    if (!Ends.IsClaimed)
      continue;
    // With an end that is not known, no access is known to be outside.
    for (const CoveredSequence &Over : Now.Covers)
      Frozen.push_back(
          Now.isKnown()
              ? FrozenPositions{Over.Block,
                                Over.Offset + Now.First.Number -
                                    Ends.ReachBelow,
                                Over.Offset + Now.Last.Number + Ends.ReachAbove}
              : FrozenPositions{Over.Block, -MaxSize, MaxSize});
  }
}

void IntervalTracker::endFinishedCall() {
  if (Initial && InitialDepth >= Stack.depth())
    Initial.reset();
}

bool IntervalTracker::leavesInterval(const AccessEvent &Access) const {
  bool IsClaimed = false;
  for (const FrozenPositions &Each : Frozen) {
    if (Each.Block != Access.Pointer.Block)
      continue;
    if (Each.First <= Access.position() && Access.position() <= Each.Last)
      return false;
    IsClaimed = true;
  }
  ir::AccessId Id = Access.Step.access();
  if (!IsClaimed) {
    for (auto [Ends, Now] :
         llvm::zip_equal(Analyzed.Judged.find(Initial->Callee)->Intervals,
                         Initial->Ranges)) {
      if (!Ends.IsClaimed || !Now.isKnown() ||
          !Ends.AccessesToCopies.contains(Id))
        continue;
      if (Now.First.Number - Ends.ReachBelow <= Access.Index.Number &&
          Access.Index.Number <= Now.Last.Number + Ends.ReachAbove)
        return false;
      IsClaimed = true;
    }
  }
  return IsClaimed && !Analyzed.Judged.Exempt.contains(Id);
}

static bool hasConstantIndex(const ir::Program &Code, Point Access) {
  return intervals::OperandReader(Code.Functions[Access.Function])
      .formOf(Access.in(Code).Args[1])
      .Terms.empty();
}

void IntervalTracker::onAccess(AccessEvent &Access) {
  Access.LeavesInterval = Initial && ClaimsIntervals && leavesInterval(Access);
  if (Access.position() >= 0)
    return;
  // There may be elements before an entry's pointer, if the interval or a
  // constant index such as `s[-1]` says so.
  const Block &Cells = Heap[Access.Pointer.Block];
  if (!Cells.IsUnbounded || Cells.IsShared)
    return;
  auto IsComputed = [&] {
    return !hasConstantIndex(Analyzed.Code, Stack.here());
  };
  Access.IsOutsideBlock =
      Access.LeavesInterval ||
      (Heap.isUnderconstrained()
           ? Cells.Counted && (Access.Pointer.Number < 0 || IsComputed())
           : !Initial && Access.Pointer.Number >= 0 && IsComputed());
}

void IntervalTracker::annotate(Fault &Found, const AccessEvent *) {
  Found.Initial = Initial;
  Found.InitialDepth = InitialDepth;
}

} // namespace vintv::refute
