// One run of an entry: the interpreter, wired to its inputs and its observers.
#pragma once

#include "refute/Start.h"
#include "refute/inputs/EntryEnvironment.h"
#include "refute/observers/Accelerator.h"
#include "refute/observers/AssertionChecker.h"
#include "refute/observers/CallTracer.h"
#include "refute/observers/CoverageRecorder.h"
#include "refute/observers/DivergenceChecker.h"
#include "refute/observers/ElementTracker.h"
#include "refute/observers/FaultDetector.h"
#include "refute/observers/GuardTracker.h"
#include "refute/observers/InputRecorder.h"
#include "refute/observers/NarrowingTracker.h"
#include "refute/observers/RepetitionChecker.h"
#include "refute/observers/RunWatcher.h"
#include "refute/observers/WrapTracer.h"

namespace vintv::refute {

class Harness {
public:
  /// The first and the last must outlive it.
  Harness(const AnalyzedProgram &Analyzed, Start From, const Hints &Suggested);

  RunResult run(const InputPlan &Chosen, int64_t Steps, Recording How);
  /// The inputs of the last run.
  const std::vector<Draw> &drawn() const {
    return Drawn ? *Drawn : Choices.drawn();
  }

  /// As in Runner.
  std::optional<Draw> inputBehind(const ir::Quantity &What);

  /// If set, it joins each run after the other observers.
  RunWatcher *Watcher = nullptr;

private:
  template <class Observer> void attach(Observer &New);
  void attachObservers(Recording How, bool SeeksRepetition);
  /// May end with the run having to start again.
  RunResult attempt(const InputPlan &Chosen, int64_t Steps, Recording How,
                    bool SeeksRepetition);

  const AnalyzedProgram &Analyzed;
  const ir::FunctionId Entry;
  Inputs Choices;
  MachineState State;
  EntryEnvironment Outside;

  FaultLog Faults;
  IntervalTracker Intervals;
  GuardTracker Guards;
  ElementTracker Elements;
  RepetitionChecker Repetitions;
  DivergenceChecker Divergences;
  FaultDetector Claims;
  CallTracer Calls;
  WrapTracer Wraps;
  ObjectTracer Objects;
  InputRecorder Recorder;
  CoverageRecorder Coverage;
  NarrowingTracker Ends;
  AssertionChecker Assertions;
  Accelerator Leaps;
  /// Where this run has looked for a repetition in vain.
  std::vector<Point> Progressing;
  InputPaths Paths;
  /// After a detailed run, which reads out inputs that it has not used.
  std::optional<std::vector<Draw>> Drawn;
};

} // namespace vintv::refute
