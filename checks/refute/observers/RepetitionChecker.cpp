#include "refute/observers/RepetitionChecker.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

void RepetitionChecker::onCall(ir::FunctionId Callee,
                               llvm::MutableArrayRef<ConcreteValue> Operands,
                               llvm::ArrayRef<ConcreteValue>) {
  const StackFrame &Top = State.Stack.top();
  FrameHistory &Caller = Frames.top();
  Caller.CallsWithNext = Caller.Calls;
  // The code and the object of an indirect call are part of the state.
  if (Judged.IsJudged[Top.Function] &&
      Caller.CallsWithNext.repeats(mix(Caller.Decisions + Top.Next, Callee)))
    compareWithSaved(Operands, /*IsLoop=*/false);
}

void RepetitionChecker::onEnter(ir::FunctionId, llvm::ArrayRef<ConcreteValue>,
                                Point Site) {
  Frames.enter(
      {.Serial = ++Serials,
       .Calls = Site.exists() ? Frames.top().CallsWithNext : CycleDetector()});
}

void RepetitionChecker::onReturn(const ConcreteValue &, bool HasSite) {
  if (HasSite)
    Frames.top().Decisions += 31 * Frames[State.Stack.depth()].Decisions;
}

void RepetitionChecker::onBackEdge() {
  const StackFrame &Top = State.Stack.top();
  FrameHistory &Own = Frames.top();
  if (Judged.IsJudged[Top.Function] &&
      Own.Rounds.repeats(mix(std::exchange(Own.Decisions, 0), Top.Next)))
    compareWithSaved(State.Stack.registers(), /*IsLoop=*/true);
}

static bool hasElementForEnd(const intervals::IntervalFunction *Callee,
                             llvm::ArrayRef<ConcreteValue> Arguments) {
  auto IsElement = [&](uint32_t Parameter) {
    return Parameter < Arguments.size() &&
           (Arguments[Parameter].From & (FromElement | FromState)) != 0;
  };
  return Callee &&
         llvm::any_of(Callee->Intervals, [&](const intervals::Interval &Each) {
           return IsElement(Each.LowParameter) || IsElement(Each.HighParameter);
         });
}

void RepetitionChecker::compareWithSaved(
    llvm::MutableArrayRef<ConcreteValue> Own, bool IsLoop) {
  if (llvm::is_contained(PassedOver, State.Stack.here()))
    return;
  size_t Depth = State.Stack.depth();
  bool IsLive = Saved && Saved->Depth <= Depth &&
                Frames[Saved->Depth - 1].Serial == Saved->Serial;
  // Wait until the run is back where the state was saved.
  if (IsLive &&
      (Saved->Where != State.Stack.here() || IsLoop != (Saved->Depth == Depth)))
    return;

  std::vector<ConcreteValue> Roots(Own.begin(), Own.end());
  llvm::append_range(Roots, Outside.usedGlobals());
  if (IsLive && Roots.size() == Saved->Contents.Roots.size()) {
    if (coversOrWidens(Saved->Contents, Roots, State.Heap)) {
      auto IsFromElement = [](const ConcreteValue &Each) {
        return Each.isInteger() && (Each.From & FromElement) != 0;
      };
      Faults.Failure = Faults.complete(
          {.Kind = FaultKind::NoProgress,
           .Period = Depth - Saved->Depth,
           .CarriesElements = !IsLoop && llvm::any_of(Own, IsFromElement),
           .HasElementForEnd =
               !IsLoop &&
               hasElementForEnd(Judged.find(State.Stack.top().Function), Own)});
      State.Status.stop(Ending::Failed);
      return;
    }
    llvm::copy(llvm::ArrayRef(Roots).take_front(Own.size()), Own.begin());
  }
  State.Status.IsWidened = true;
  unsigned Widenings = IsLive ? Saved->Widenings + 1 : 0;
  if (Widenings > budget::MostWidenings) {
    State.Status.abandon();
    return;
  }
  Saved = SavedState{.Contents = {std::move(Roots), State.Heap.snapshot()},
                     .Depth = Depth,
                     .Serial = Frames.top().Serial,
                     .Where = State.Stack.here(),
                     .Widenings = Widenings};
}

} // namespace vintv::refute
