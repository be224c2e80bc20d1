#include "refute/observers/CoverageRecorder.h"

#include "refute/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

void CoverageRecorder::onEnter(ir::FunctionId Callee,
                               llvm::ArrayRef<ConcreteValue>, Point Site) {
  Covered.Sites.insert(Site);
  for (auto [Part, Now] : llvm::enumerate(Intervals.enteredCall().Ranges)) {
    if (!Now.isKnown())
      continue;
    if (Now.count() == 1 && !Now.overrunsSequence())
      Covered.Singletons.emplace_back(mix(Callee, Part), Now.First.Number);
    if (!Intervals.isAtInitialCall())
      continue;
    for (const CoveredSequence &Over : Now.Covers) {
      Int First = std::max<Int>(Now.First.Number, -Over.Offset);
      Int Last = std::min(Now.Last.Number, Over.Size.value_or(MaxSize) - 1);
      if (First <= Last)
        for (Int End : {First, Last})
          Covered.Ends.emplace_back(Heap[Over.Block].First.Name,
                                    Over.Offset + End);
    }
  }
}

void CoverageRecorder::onReturn(const ConcreteValue &Returned, bool) {
  if (!Intervals.isAtInitialCall())
    return;
  auto Add = [&](const ConcreteValue &Each) {
    if (Each.isNumber() || Each.isPointer())
      Covered.Effect = mix(Covered.Effect, Each.Number);
  };
  Add(Returned);
  Covered.HasResult |= Returned.isNumber();
  for (const ConcreteInterval &Each : Intervals.initialCall()->Ranges)
    for (const CoveredSequence &Over : Each.Covers)
      for (int64_t Slot = 0; Slot < budget::MostRecordedCells; ++Slot)
        if (Heap.slotOf(Heap.pointerTo(Over.Block, Slot)))
          Add(Heap.get(Over.Block, Slot));
}

void CoverageRecorder::onAccess(AccessEvent &Access) {
  Covered.Sites.insert(Stack.here());
  if (!Judged.IsJudged[Stack.top().Function] || Access.LeavesInterval)
    return;
  const std::optional<Activation> &Initial = Intervals.initialCall();
  const Fill &Origin = Heap[Access.Pointer.Block].First;
  // Of the blocks made beneath the initial call, only copies of inputs count.
  if (Initial && Access.Pointer.Block >= Initial->FirstOwnBlock &&
      !Origin.isDrawn())
    return;
  Covered.HasResult |= Initial && Code.Accesses[Access.Step.access()].IsWritten;
  auto WasInside = [&](const ConcreteInterval &Then) {
    return llvm::any_of(Then.Covers, [&](const CoveredSequence &Over) {
      return Heap[Over.Block].First.Name == Origin.Name &&
             Access.position() >= 0 &&
             Access.position() < Over.Offset + Over.Size.value_or(0);
    });
  };
  if (!Access.isOutside() ||
      (Initial && llvm::any_of(Initial->Ranges, WasInside)))
    Covered.Touched.emplace_back(Origin.Name, Access.position());
}

RunCoverage CoverageRecorder::finish(const ConcreteValue &Returned) {
  if (Returned.isNumber())
    Covered.Effect = mix(Covered.Effect, Returned.Number);
  return std::move(Covered);
}

} // namespace vintv::refute
