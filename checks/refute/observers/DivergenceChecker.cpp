#include "refute/observers/DivergenceChecker.h"

#include "refute/Budgets.h"
#include "refute/observers/FormEvaluator.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

bool DivergenceChecker::runToNextCall() {
  for (int Done = 0;
       Done < budget::InstructionsToNextCall && State.Stack.top().Next != 0;
       ++Done) {
    State.Heap.Fuel = budget::StepsPerExtraInstruction;
    Executing.step();
    if (State.Status.IsOver || !Intervals.initialCall())
      return false;
  }
  State.Heap.Fuel = -1;
  return State.Stack.top().Next == 0;
}

bool DivergenceChecker::diverges(ir::FunctionId Id,
                                 const intervals::Interval &Ends,
                                 llvm::ArrayRef<ConcreteValue> Arguments) {
  if (Ends.IsLocal)
    return false;
  ir::Form Width = Ends.Last.plus(Ends.First, -1);
  ConcreteValue Now =
      FormEvaluator(State.Code, State.Heap, Outside, Arguments).evaluate(Width);
  if (!Now.isInteger() || magnitude(Now.Number) < budget::DivergentWidth)
    return false;
  int64_t Sign = Now.Number < 0 ? -1 : 1;
  auto [Known, IsNew] = Answers.try_emplace({Id, Sign}, false);
  if (IsNew)
    Known->second = prove::neverEnds(
        State.Code, Judged, Id,
        {ir::Form().plus(Width, Sign).plus(-budget::DivergentWidth)});
  return Known->second;
}

void DivergenceChecker::onExhausted() {
  RunStack &Stack = State.Stack;
  // The parameters of a frame that has run may have changed, so a fresh one is
  // needed.
  if (!Intervals.initialCall() || State.Status.IsWidened ||
      Stack.depth() < Intervals.initialDepth() + budget::DivergentDepth ||
      !runToNextCall())
    return;
  ir::FunctionId Id = Stack.top().Function;
  const intervals::IntervalFunction *Found = Judged.find(Id);
  if (!Found || !Judged.Calls.isRecursive(Id))
    return;
  auto Arguments = llvm::to_vector(
      Stack.registers().take_front(State.Code.Functions[Id].Parameters.size()));
  if (llvm::none_of(Found->Intervals, [&](const intervals::Interval &Ends) {
        return diverges(Id, Ends, Arguments);
      }))
    return;
  Faults.Failure =
      Faults.complete({.Kind = FaultKind::NoProgress, .Diverges = true});
  Faults.Failure->Where = Stack.frames()[Stack.depth() - 2].current();
  State.Status.stop(Ending::Failed);
}

} // namespace vintv::refute
