// Loop invariants, by iteration with widening. For
//
//   for (i = 0; i < n; ++i) ...
//
// the first lap starts with `i == 0` and comes back with `i == 1`. So `i` gets
// a symbol, and the guesses about it are weakened until a lap keeps them all,
// which leaves `i >= 0`. What the earlier rounds have journaled is cut.
#pragma once

#include "prove/domain/Invariant.h"
#include "prove/fixpoint/Paths.h"

#include <functional>

namespace vintv::prove {

/// Whether some number in these instructions moves by a constant step of more
/// than one, so that a counter of the steps would keep its parity.
bool needsCounter(const Settings &Mode, llvm::ArrayRef<ir::Instruction> Steps);

class LoopSolver : ExecutorContext {
public:
  /// Runs the paths that wait in the loop with that head, up to its last
  /// instruction.
  using RegionRunner =
      std::function<void(Worklist &, uint32_t Last, uint32_t Head)>;

  LoopSolver(const ExecutorContext &Common, RegionRunner RunRegion)
      : ExecutorContext(Common), RunRegion(std::move(RunRegion)) {}

  /// Adds the paths that leave the loop to the worklist.
  void solve(States Paths, uint32_t Head, Worklist &Work);

private:
  States runLap(State Path, uint32_t Head, Worklist &Left);
  void runLoop(State Path, uint32_t Head, Worklist &Work);
  void skimLoop(State Path, uint32_t Head, Worklist &Work);

  RegionRunner RunRegion;
  /// In a coarse run, for each loop that has been solved. With it, a loop
  /// within others mostly takes one round each time.
  std::map<std::pair<ContextId, const ir::Instruction *>,
           std::vector<Invariant::Movement>>
      Movements;
};

} // namespace vintv::prove
