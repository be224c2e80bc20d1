#include "refute/observers/FaultDetector.h"

#include "refute/triage/DuringRun.h"

namespace vintv::refute {

void FaultDetector::onAccess(AccessEvent &Access) {
  if (!Access.isOutside()) {
    if (Access.LeavesInterval && !Faults.Escape)
      Faults.Escape = faultAt(FaultKind::Escape, Access);
    return;
  }
  // With no fault to show, the interpreter abandons the run.
  // Only an under-constrained run keeps to the ordinary inputs that the code
  // outside the default scope is held to.
  const std::vector<bool> &IsWatched =
      State.Heap.isUnderconstrained() ? Judged.IsJudged : Judged.IsNearInterval;
  if (!IsWatched[State.Stack.top().Function] ||
      isIdiomaticOverrun(State, Access))
    return;
  if (!Faults.Failure)
    Faults.Failure = faultAt(FaultKind::OutOfBounds, Access);
  if (FaultsToPass == 0) {
    State.Status.stop(Ending::Failed);
    return;
  }
  --FaultsToPass;
  Access.Substitute = State.Heap.allocate(
      State.Heap[Access.Pointer.Block].Element, {.Kind = FillKind::Zero});
}

void FaultDetector::onOverflow(const ConcreteValue &Exact) {
  if (!State.Heap.isUnderconstrained() || Faults.Failure)
    return;
  Faults.Failure =
      Faults.complete({.Kind = FaultKind::Overflow, .Index = Exact});
  State.Status.stop(Ending::Failed);
}

Fault FaultDetector::faultAt(FaultKind Kind, const AccessEvent &Access) const {
  const Block &Cells = State.Heap[Access.Pointer.Block];
  Fault Found{.Kind = Kind,
              .Access = Access.Step.access(),
              .Block = Access.Pointer.Block,
              .Index = Access.Index,
              .Position = Access.position(),
              .SizeFrom = Cells.SizeFrom,
              .IsSizeAssumed = Cells.IsSizeAssumed,
              .IsBehindPointer = Cells.IsUnbounded,
              .Counted = Cells.Counted,
              .FollowsWrappedPointer = Access.FollowsWrappedPointer,
              .LeavesInterval = Access.LeavesInterval};
  Found.Index.From |= Access.Pointer.From;
  if (Access.isOutsideLimit()) {
    Found.Size = Access.Limit->Number;
    Found.SizeFrom = Access.Limit->From;
    Found.IsBehindPointer = false;
    Found.Counted = nullptr;
  } else {
    Found.Index.Number = Found.Position;
    if (!Cells.IsUnbounded || Cells.Counted)
      Found.Size = Cells.Size;
  }
  return Faults.complete(std::move(Found), &Access);
}

} // namespace vintv::refute
