#include "refute/Harness.h"

#include "refute/observers/EntryCheck.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

/// Whether the initial call of a real run may lie above the function.
static bool isBeneathInitialCall(const intervals::Scope &Judged,
                                 ir::FunctionId Id) {
  std::vector<bool> Leads = Judged.Calls.above({Id});
  return llvm::any_of(Judged.Functions, [&](const auto &Each) {
    return Each.first != Id && Leads[Each.first] && Each.second.freezes();
  });
}

Harness::Harness(const AnalyzedProgram &Analyzed, Start From,
                 const Hints &Suggested)
    : Analyzed(Analyzed), Entry(From.Function), Choices(Suggested),
      State(Analyzed.Code, Choices), Outside(Analyzed, Entry, Choices, State),
      Faults(Analyzed.Judged.Calls, State.Stack),
      Intervals(Analyzed, State, Outside),
      Guards(Analyzed.Judged, State.Stack, Intervals), Elements(State),
      Repetitions(Analyzed.Judged, State, Outside, Faults),
      Divergences(Analyzed.Judged, State, Outside.interpreter(), Outside,
                  Intervals, Faults),
      Claims(Analyzed.Judged, State, Faults), Calls(State.Stack, Intervals),
      Wraps(State.Stack), Objects(State, Outside), Recorder(State, Objects),
      Coverage(Analyzed.Judged, State, Intervals),
      Ends(Analyzed.Judged, State, Outside),
      Assertions(Analyzed.Judged, State, Outside.roles(), Faults),
      Leaps(State) {
  if (!From.IsUnderconstrained)
    return;
  State.Heap.beUnderconstrained(Analyzed.Judged.Counted);
  Intervals.ClaimsIntervals = !isBeneathInitialCall(Analyzed.Judged, Entry);
}

template <class Observer> void Harness::attach(Observer &New) {
  State.Observers.add(New);
  if constexpr (std::is_base_of_v<FaultAnnotator, Observer>)
    Faults.add(New);
}

void Harness::attachObservers(Recording How, bool SeeksRepetition) {
  Faults.reset();
  Intervals.reset(How);
  attach(Intervals);
  Guards.reset();
  attach(Guards);
  Elements.reset();
  attach(Elements);
  Assertions.reset();
  if (State.Heap.isUnderconstrained()) {
    Ends.reset();
    attach(Ends);
    attach(Assertions);
  }
  Paths.clear();
  State.Heap.Paths = How == Recording::Detailed ? &Paths : nullptr;
  Leaps.reset();
  if (Choices.plan().TakesShortCuts)
    attach(Leaps);
  if (How == Recording::Detailed) {
    Wraps.reset();
    Objects.reset();
    Recorder.reset();
    attach(Calls);
    attach(Wraps);
    attach(Objects);
    attach(Recorder);
  }
  if (How == Recording::Coverage) {
    Coverage.reset();
    attach(Coverage);
  } else {
    attach(Divergences);
  }
  if (SeeksRepetition) {
    Repetitions.reset(Progressing);
    attach(Repetitions);
  }
  Claims.reset(How == Recording::Coverage ? budget::MostPassedFaults : 0);
  attach(Claims);
  if (Watcher)
    Watcher->attach(State, Intervals);
}

RunResult Harness::attempt(const InputPlan &Chosen, int64_t Steps,
                           Recording How, bool SeeksRepetition) {
  Choices.follow(Chosen);
  State.reset(Steps - budget::StepsToStart);
  attachObservers(How, SeeksRepetition);
  Interpreter &Executing = Outside.interpreter();
  Executing.reset(How == Recording::Coverage ? budget::MostRecordedCells : 1);

  RunResult Result;
  RunStatus &Status = State.Status;
  llvm::ArrayRef<ConcreteValue> Arguments = Outside.start(
      Chosen.StartsAfresh ||
      Analyzed.Code.Functions[Entry].Kind == ir::FunctionKind::Main);
  if (!Status.IsOver) {
    FormEvaluator AtEntry(Analyzed.Code, State.Heap, Outside, Arguments);
    Result.BreakingPrecondition =
        inputsBreakingPreconditions(Analyzed, Entry, AtEntry);
    // A guard that is off by one gives plain code a contract that hides it.
    Int Shortfall = State.Heap.isUnderconstrained() && !Chosen.IgnoresContract
                        ? contractShortfall(Analyzed, Entry, AtEntry)
                        : 0;
    Result.BreaksContract = Shortfall > 0;
    bool MayMiss = Analyzed.Judged.IsJudged[Entry] &&
                   !Analyzed.Judged.IsNearInterval[Entry];
    if (Shortfall > (MayMiss ? 1 : 0) ||
        !isAdmissible(Analyzed, Entry, AtEntry,
                      State.Heap.isUnderconstrained()))
      Status.stop(Ending::Inadmissible);
  }
  ConcreteValue Returned;
  if (!Status.IsOver) {
    for (InputObserver *Each : State.Observers.Inputs)
      Each->onEntry(Entry, Arguments, Outside.arguments().sharing());
    Returned = Executing.invoke(Entry, Arguments);
  }

  Assertions.finish();
  Result.End = Status.End;
  Result.Failure = std::move(Faults.Failure);
  Result.Escape = std::move(Faults.Escape);
  Result.Steps =
      Steps - std::max<int64_t>(State.Heap.Fuel, 0) + Outside.stepsForTables();
  Result.MetInterval = Intervals.hasMetInterval();
  Result.MetUnseenCode = Outside.unseenCode().hasRun();
  Result.AskedUnseenCode = Outside.hasAsked();
  Result.UsesRandomEngine = Outside.stream().usesRandomEngine();
  Result.FollowsLinks = (Status.Indexing & FromElement) != 0;
  Result.BreaksCalleePrecondition = Status.BreaksCalleePrecondition;
  Result.Elements = Elements.use();
  Result.Deciding = Status.Deciding;
  Result.Bounding = Guards.bounding();
  Result.Guarded = Guards.guarded();
  Result.LeaptCalls = Leaps.leaptCalls();
  Result.Keys = Guards.keys();
  Result.Indexing = Status.Indexing;
  Result.Factors = Status.Factors;
  Result.Dividends = Status.Dividends;
  Result.PassedToUnseen = Outside.unseenCode().passed();
  if (How == Recording::Coverage)
    Result.Coverage = Coverage.finish(Returned);
  return Result;
}

std::optional<Draw> Harness::inputBehind(const ir::Quantity &What) {
  const InputPlan Small{.Scale = 1};
  Watcher = nullptr;
  Drawn.reset();
  Choices.follow(Small);
  State.reset(budget::StepsPerExploringRun);
  attachObservers(Recording::Plain, /*SeeksRepetition=*/false);
  Outside.interpreter().reset();
  llvm::ArrayRef<ConcreteValue> Arguments = Outside.start(/*Afresh=*/false);
  if (State.Status.IsOver)
    return std::nullopt;
  ConcreteValue Value =
      FormEvaluator(Analyzed.Code, State.Heap, Outside, Arguments)
          .evaluate(ir::Form::of(What));
  for (const Draw &Each : Choices.drawn())
    if (Value.isInteger() && !Each.isData() && Each.Mark != 0 &&
        Each.Mark == Value.From)
      return Each;
  return std::nullopt;
}

RunResult Harness::run(const InputPlan &Chosen, int64_t Steps, Recording How) {
  bool SeeksRepetition = true;
  Progressing.clear();
  Drawn.reset();
  for (int64_t Spent = 0;;) {
    RunResult Result = attempt(Chosen, Steps, How, SeeksRepetition);
    Spent += Result.Steps;
    // Values that were widened in vain must not hide what lies further on.
    if (State.Status.IsWidened && Result.End != Ending::Failed) {
      Progressing.push_back(Repetitions.lastSaved());
      SeeksRepetition = State.Heap.isUnderconstrained() &&
                        Progressing.size() < budget::MostVainWidenings;
      continue;
    }
    if (State.Status.MustRestart)
      continue;
    Result.Steps = Spent;
    if (How == Recording::Detailed) {
      Result.Wraps = Wraps.wraps();
      Drawn = Choices.drawn();
      Result.Recorded = Recorder.finish();
      for (const Draw &Each : *Drawn)
        if (std::string Path = Paths.of(Each.Name); !Path.empty())
          Result.Recorded.Named.push_back({std::move(Path), Each});
    }
    return Result;
  }
}

} // namespace vintv::refute
