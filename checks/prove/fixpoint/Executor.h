// Abstract interpretation of the integer language, along all paths at once. The
// blocks of a body run in their order, so that the paths into one have all
// arrived, and can be joined, before it starts. In
//
//   if (low > high) return 0;
//   return a[low] + sum(a, low + 1, high);
//
// the branch splits the state in two. The one that knows `low <= high` comes to
// the access, which the client checks, and then to the call, which the solver
// of recursions answers.
#pragma once

#include "prove/fixpoint/Calls.h"
#include "prove/fixpoint/Loops.h"
#include "prove/transfer/Transfer.h"

namespace vintv::prove {

class Executor {
public:
  /// \param Stack Empty. The client may look at it during the run.
  Executor(AnalysisContext &Run, ProgramInfo &Shared, CallStack &Stack,
           RunClient &Client, uint64_t Steps, ExecutorOptions Options = {});
  Executor(const Executor &) = delete;

  /// The states in which the function returns, with the result in
  /// CellKey::result(0). Empty if the steps ran out.
  std::optional<States> run(State Path, ir::FunctionId Id,
                            const Arguments &Given);

private:
  States runBody(State Path, ir::FunctionId Id, ContextId Context);
  void runRegion(Worklist &Work, uint32_t Last, uint32_t OwnHead);
  void runBlock(States Paths, uint32_t At, Worklist &Work);
  bool testExpect(State &Path, const ir::Instruction &Step, States &Out);
  void leaveBlock(State Path, uint32_t At, Worklist &Work);
  State atHandler(State Path, uint32_t At);

  AnalysisContext &Run;
  ProgramInfo &Shared;
  CallStack &Stack;
  RunClient &Client;
  StepBudget Budget;
  Operands Ops;
  Transfer Instructions;
  PathLimiter Limiter;
  ExecutorContext Common;
  LoopSolver Loops;
  RecursionSolver Recursions;
  Inliner Calls;
};

} // namespace vintv::prove
