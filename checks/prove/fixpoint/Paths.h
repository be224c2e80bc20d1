// Keeps the states of a run few and small.
#pragma once

#include "prove/fixpoint/RunClient.h"
#include "prove/fixpoint/StepBudget.h"

#include "llvm/Support/SaveAndRestore.h"

namespace vintv::prove {

/// Paths that wait at an instruction, or have returned.
struct Worklist {
  std::map<uint32_t, States> Ahead;
  std::map<uint32_t, States> Back;
  States Returned;

  States &waitingAt(uint32_t Target, uint32_t From) {
    return (Target <= From ? Back : Ahead)[Target];
  }
  void takeAll(Worklist &Other);
};

void moveAll(States &From, States &To);

class PathLimiter {
public:
  PathLimiter(AnalysisContext &Run, const CallStack &Stack,
              const StepBudget &Budget, const RunClient &Client)
      : Run(Run), Stack(Stack), Budget(Budget), Client(Client),
        FirstUnpinned(Run.Names.next()) {}

  /// How many paths may go on side by side.
  size_t limit() const;
  /// Joins the most alike paths, until there are no more than that.
  void merge(States &Paths, size_t Most);
  /// Drops the registers, and now and then the facts, that are of no more use.
  void prune(State &Path, uint32_t At);
  /// Numbers that no cell may hold any more, but that a bound might use.
  std::vector<Linear> anchors() const;
  /// While the result lives, no fact about today's symbols is pruned, since an
  /// invariant around the running code may need it.
  [[nodiscard]] llvm::SaveAndRestore<Symbol> pinSymbols() {
    return {FirstUnpinned, Run.Names.next()};
  }

private:
  AnalysisContext &Run;
  const CallStack &Stack;
  const StepBudget &Budget;
  const RunClient &Client;
  Symbol FirstUnpinned;
};

/// What the parts of one executor share.
struct ExecutorContext {
  AnalysisContext &Run;
  CallStack &Stack;
  StepBudget &Budget;
  PathLimiter &Limiter;
  RunClient &Client;
  ExecutorOptions Options;
};

} // namespace vintv::prove
