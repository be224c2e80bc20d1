// Follows calls in place, as far as the client wants and the budget allows.
#pragma once

#include "prove/fixpoint/Recursion.h"
#include "prove/transfer/Operands.h"

namespace vintv::prove {

class Inliner : ExecutorContext {
public:
  Inliner(const ExecutorContext &Common, RecursionSolver &Recursions,
          RecursionSolver::BodyRunner RunBody)
      : ExecutorContext(Common), Code(Run.Code), Ops(Run, Stack),
        Recursions(Recursions), RunBody(std::move(RunBody)) {}

  /// Adds the states after a call, direct or not, or after unseen code.
  void call(State Path, const ir::Instruction &Step, States &Out);
  /// Adds the states in which the call may throw.
  void unwind(State Path, const ir::Instruction &Step, States &Out);
  /// The result of each path is in CellKey::result of the next frame's depth.
  /// \param Site Null at the start of the run.
  States enter(State Path, ir::FunctionId Id, const Arguments &Given,
               const ir::Instruction *Site);

private:
  void callKnown(State Path, const ir::Instruction &Step, ir::FunctionId Id,
                 llvm::ArrayRef<ir::Operand> Args, States &Out);
  Arguments argumentsOf(State &Path, ir::FunctionId Id,
                        llvm::ArrayRef<ir::Operand> Args, bool IsFollowed);
  std::optional<States> follow(State &Path, const ir::Instruction &Step,
                               ir::FunctionId Id, const Arguments &Bound,
                               CallPlan Plan);
  void skip(State Path, const ir::Instruction &Step, ir::FunctionId Id,
            const Arguments &Given, Reason Why, States &Out);

  const ir::Program &Code;
  Operands Ops;
  RecursionSolver &Recursions;
  RecursionSolver::BodyRunner RunBody;
  /// Functions that ran out of their own budget, and are not tried again, each
  /// with whether that was only the budget of a glance.
  std::set<std::pair<ir::FunctionId, bool>> TooCostly;
};

} // namespace vintv::prove
