#include "refute/observers/OutcomeRecorder.h"

namespace vintv::refute {

void OutcomeRecorder::attach(MachineState &Run, const IntervalTracker &) {
  State = &Run;
  HasStarted = false;
  Open.clear();
  Globals.clear();
  Results = 0;
  Given.clear();
  Run.Observers.add(*this);
}

void OutcomeRecorder::onEnter(ir::FunctionId Callee,
                              llvm::ArrayRef<ConcreteValue> Arguments, Point) {
  size_t Depth = State->Stack.depth();
  // An exception leaves a call without a return.
  while (!Open.empty() && Open.back().Depth >= Depth)
    Open.pop_back();
  bool IsInner =
      Callee == Inner && (Open.empty() || Open.back().Callee != Inner);
  if (!IsInner && (!HasStarted || Depth > 0))
    return;
  Open.push_back({Callee, Depth,
                  sharedArguments(State->Code.Functions[Callee], Arguments)});
  if (IsInner)
    Given.push_back({digestMemory(*State, Arguments, View, DigestOf::Elements),
                     Arguments.vec()});
}

void OutcomeRecorder::onReturn(const ConcreteValue &Returned, bool) {
  size_t Depth = State->Stack.depth();
  while (!Open.empty() && Open.back().Depth > Depth)
    Open.pop_back();
  if (Open.empty() || Open.back().Depth != Depth)
    return;
  std::vector<ConcreteValue> Roots = std::move(Open.back().Shared);
  Open.pop_back();
  Roots.push_back(Returned);
  for (const auto &[Id, Pointer] : Globals)
    if (!State->Code.Globals[Id].IsConstant)
      Roots.push_back(Pointer);
  Results = mix(Results, digestMemory(*State, Roots, View));
}

} // namespace vintv::refute
