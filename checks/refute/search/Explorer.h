// Varies inputs one at a time, and goes on from each run that takes a new way
// through some test, as a coverage-guided fuzzer does. The values to try come
// from the comparisons that an input has taken part in. So a run gets past
//
//   if (table->format != 1 || table->count < 2) return 0;
//
// in two steps, where enumeration would try all pairs of inputs.
#pragma once

#include "refute/Runner.h"
#include "refute/interpreter/MachineState.h"
#include "refute/observers/RunWatcher.h"

#include "llvm/ADT/STLExtras.h"

#include <deque>

namespace vintv::refute {

class Explorer final : public RunWatcher,
                       public DecisionObserver,
                       public AccessObserver,
                       public ProgressObserver,
                       public CallObserver {
public:
  using Filter = llvm::function_ref<bool(const Draw &)>;
  /// Gives true to end the search. The run has no kind of fault yet.
  using Visitor = llvm::function_ref<bool(FailingRun &)>;

  explicit Explorer(Runner &Runs, std::vector<Point> Watched = {})
      : Runs(Runs), Watched(std::move(Watched)) {}

  /// A plan to start from.
  void add(InputPlan Seed) { Waiting.push_back({std::move(Seed), true}); }
  /// Until the steps are spent, or no run is left that is worth varying.
  void explore(int64_t Steps, int64_t StepsPerRun, Filter MayVary,
               Visitor Visit);
  /// Whether the last run has come to a watched instruction.
  bool hasReachedWatched() const { return HasReached; }

  void attach(MachineState &State, const IntervalTracker &) override;
  void onCompare(const ir::Instruction &Step, const ConcreteValue &Left,
                 const ConcreteValue &Right) override;
  void onBranch(const ConcreteValue &Condition) override;
  void onAccess(AccessEvent &Access) override;
  void onBackEdge() override { noteArrival(); }
  void onCall(ir::FunctionId, llvm::MutableArrayRef<ConcreteValue>,
              llvm::ArrayRef<ConcreteValue>) override {
    noteArrival();
  }

private:
  struct Candidate {
    InputPlan Inputs;
    /// It is varied even if it covers nothing new.
    bool IsSeed = false;
  };
  struct Comparison {
    const ir::Instruction *Step = nullptr;
    TaintSet From = 0;
    /// The right side less the left.
    Int Difference = 0;
  };

  void noteArrival() {
    HasReached |= llvm::is_contained(Watched, Stack->here());
  }
  void cover(uint64_t Outcome);
  llvm::SmallVector<Int, 16> valuesFor(const Draw &Input) const;
  void addVariations(const FailingRun &Made, Filter MayVary);

  /// A kept run with a few of its variations at once.
  InputPlan nextMix();

  Runner &Runs;
  const std::vector<Point> Watched;
  std::deque<Candidate> Waiting;
  llvm::DenseSet<uint64_t> Covered;
  /// The plans that were worth varying, each with its variations.
  std::vector<std::pair<InputPlan, std::vector<std::pair<StableId, Int>>>> Kept;
  uint64_t Mixes = 0;

  // Of the current run.
  const RunStack *Stack = nullptr;
  const Memory *Heap = nullptr;
  bool IsNew = false;
  bool HasReached = false;
  std::vector<Comparison> Comparisons;
};

} // namespace vintv::refute
