// Runs one call of the failing run on many small inputs.
#pragma once

#include "advise/Purposes.h"
#include "advise/TrialData.h"
#include "refute/Refute.h"
#include "refute/observers/CallProbe.h"

namespace vintv::advise {

/// What a function does with elements, in any of its trials.
struct ElementUse {
  bool Orders = false;
  bool HasKey = false;
  /// It has a key that is no literal.
  bool LooksUp = false;
  bool Writes = false;
  /// It writes to the sequence that it reads first.
  bool Overwrites = false;
  /// It puts an element in another place.
  bool Moves = false;
  /// It compares each element with another about once, at most.
  bool IsOnePass = true;
  /// It compares elements that no trial can set, such as strings.
  bool ComparesOthers = false;
};

struct Trial {
  /// Indexes the plans, each of which gives one size and one set of ends.
  size_t Plan = 0;
  TrialData Data;
  refute::ProbedCall Seen;
  /// It did not end, or met something undefined, through no fault of its plan.
  bool IsStuck = false;
  bool IsOutOfBounds = false;
  /// It threw or ended the program, by its own choice.
  bool IsRefused = false;
  /// The elements that it is to work on. Empty if they are not known.
  std::optional<refute::Positions> Window;
};

class Trials {
public:
  /// Runs them all, on the program as it now is.
  Trials(refute::Runner &Runs, const refute::Counterexample &Example,
         const refute::Activation &Call, int64_t StepsPerRun);

  /// The same trial, on the program as it now is.
  Trial repeat(const Trial &Earlier);
  /// Empty if it has no window.
  std::optional<CallResult> resultOf(const Trial &Made) const;

  std::vector<Trial> All;
  ElementUse Use;
  /// Whether each window is the whole sequence.
  bool IsOnWhole = false;
  /// Whether there were steps enough.
  bool IsComplete = true;

private:
  struct TrialPlan {
    refute::InputPlan Inputs;
    size_t Length = 0;
    std::optional<Int> Key;
    std::vector<Int> Numbers;
    /// Equal for plans that would make the same trials.
    std::vector<Int> Signature;
  };

  Trial run(const refute::InputPlan &Inputs, TrialData Data);
  std::optional<TrialPlan> explore(refute::InputPlan Inputs);
  void choosePlans(const refute::Counterexample &Example);
  void completeKeys();
  void noteUse(const refute::ProbedCall &Seen);
  void chooseWindows(bool IsEntry);
  const refute::ProbedSequence *mainOf(const refute::ProbedCall &Seen) const;

  refute::Runner &Runs;
  refute::CallProbe Probe;
  const int64_t StepsPerRun;
  std::vector<TrialPlan> Plans;
  /// By number among the arguments, whether it was the key in every run.
  std::vector<bool> MayBeKey;
  /// The sequence that the function works on.
  std::optional<size_t> Main;
};

} // namespace vintv::advise
