// Shows that a run never ends. Depth alone never does.
#include "refute/Machine.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

/// A run that goes from a state to one that the first stands for, with no new
/// input and no branch on an unknown value, does so for ever.
void Machine::probeForRepetition(llvm::MutableArrayRef<Value> Own,
                                 bool IsLoop) {
  std::vector<Value> Roots(Own.begin(), Own.end());
  for (ir::GlobalId Id : UsedGlobals)
    Roots.push_back(Globals[Id]);

  bool IsLive = Suspicion && Suspicion->Depth <= Frames.size() &&
                Frames[Suspicion->Depth - 1].Serial == Suspicion->Serial;
  // Let the suspicion that is being tested come round.
  if (IsLive && (Suspicion->Where != here() ||
                 IsLoop != (Suspicion->Depth == Frames.size())))
    return;
  unsigned Rounds = IsLive ? Suspicion->Rounds + 1 : 0;
  if (IsLive && Roots.size() == Suspicion->State.Roots.size()) {
    if (coversOrWidens(Suspicion->State, Roots, Heap)) {
      Result.Failure = faultHere(FaultKind::NoProgress);
      Result.Failure->Period = Frames.size() - Suspicion->Depth;
      Result.Failure->CarriesElements =
          !IsLoop && llvm::any_of(Own, [](const Value &Each) {
            return Each.isInteger() && (Each.From & FromElement) != 0;
          });
      stop(Ending::Failed);
      return;
    }
    llvm::copy(llvm::ArrayRef(Roots).take_front(Own.size()), Own.begin());
  }
  IsWidened = true;
  constexpr unsigned MostRounds = 5;
  if (Rounds > MostRounds) {
    abandon();
    return;
  }
  Suspicion = Probe{.State = {std::move(Roots), Heap.snapshot()},
                    .Depth = Frames.size(),
                    .Serial = Frames.back().Serial,
                    .Where = here(),
                    .Rounds = Rounds};
}

/// Asks the prover about a recursion that used up the run's steps.
void Machine::checkDivergence() {
  constexpr size_t Deep = 200;
  if (!Initial || IsWidened || Frames.size() < InitialDepth + Deep ||
      Mode == Recording::Survey)
    return;
  // The parameters of a frame that has run may have changed, so wait for a
  // fresh one.
  for (int Steps = 0; Steps < 400 && Frames.back().Next != 0; ++Steps) {
    Heap.Fuel = 100;
    Frame &Top = Frames.back();
    const Instruction &Step = Code.Functions[Top.Function].Body[Top.Next++];
    if (Step.isCall())
      call(Step);
    else if (Value Made = execute(Step); Step.Result != ir::None && !IsOver)
      Registers[Base + Step.Result] = Made;
    if (IsOver || !Initial)
      return;
  }
  ir::FunctionId Id = Frames.back().Function;
  const IntervalFunction *Found = Studied.Judged.find(Id);
  Heap.Fuel = -1;
  if (!Found || Frames.back().Next != 0 ||
      !Studied.Judged.Calls.isRecursive(Id))
    return;

  auto Arguments = llvm::to_vector(llvm::ArrayRef(Registers).slice(
      Base, Code.Functions[Id].Parameters.size()));
  for (const Interval &Ends : Found->Intervals) {
    ir::Form Width = Ends.Last.plus(Ends.First, -1);
    Value Now = Ends.IsLocal ? Value() : evaluate(Width, Arguments);
    // An interval that is this far from empty, either way, may never get there.
    constexpr Int Far = 16;
    if (!Now.isInteger() || magnitude(Now.Number) < Far)
      continue;
    int64_t Sign = Now.Number < 0 ? -1 : 1;
    auto [Known, IsNew] = Divergences.try_emplace({Id, Sign}, false);
    if (IsNew)
      Known->second = neverEnds(Code, Studied.Judged, Id,
                                {ir::Form().plus(Width, Sign).plus(-Far)});
    if (!Known->second)
      continue;
    const Frame &Caller = Frames[Frames.size() - 2];
    Result.Failure = faultHere(FaultKind::NoProgress);
    Result.Failure->Where = {Caller.Function, Caller.Next - 1};
    Result.Failure->Diverges = true;
    stop(Ending::Failed);
    return;
  }
}

} // namespace vintv::refute
