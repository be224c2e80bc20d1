// The order in which inputs are tried.
#pragma once

#include "refute/Runner.h"

#include "llvm/ADT/ArrayRef.h"

#include <queue>

namespace vintv::refute {

/// All inputs, the simplest first. What a run asks for depends on its earlier
/// inputs, so each plan is a variation of a run that was made.
class SmallPlans {
public:
  explicit SmallPlans(const Hints &Suggested);

  bool isDone() const { return Waiting.empty(); }
  /// \pre !isDone()
  const InputPlan &next();
  /// Tells what the last plan's run asked for.
  void learn(const RunResult &Ran, llvm::ArrayRef<Draw> Drawn);

private:
  /// Its parent's plan, with one more input changed.
  struct Variation {
    uint32_t Parent = ir::None;
    /// Where the input comes in its run.
    uint32_t Order = 0;
    unsigned Rank = 0;
    /// The sum of all ranks.
    unsigned Cost = 0;
    StableId Name = 0;
    Int Chosen = 0;
  };

  void add(const Variation &New);

  const Hints &Suggested;
  std::vector<Variation> Variations;
  /// Costs and variations.
  using Ticket = std::pair<unsigned, uint32_t>;
  std::priority_queue<Ticket, std::vector<Ticket>, std::greater<>> Waiting;
  uint32_t Last = 0;
  InputPlan Current;
};

/// The plan with that number among those around a scale. The first ones are
/// regular, and the later ones random.
InputPlan planAround(Int Scale, unsigned Number);

/// The inputs for which the prover has found a goal broken. It takes a run to
/// learn their names.
std::vector<InputPlan> plansFromCountermodels(Runner &Runs);

} // namespace vintv::refute
