// Invariants for the entry and the return of a recursive function, in the
// context of its outermost call. For `sum(a, 0, n - 1)`, which calls
// `sum(a, low + 1, high)`, the entry invariant is widened to `low >= 0` with
// `high == n - 1`. A recursive call is held against it, and takes the invariant
// of the return as known. The rounds end when neither changes.
#pragma once

#include "prove/fixpoint/FrameSplit.h"
#include "prove/fixpoint/Paths.h"

#include <functional>

namespace vintv::prove {

/// Each call takes the arguments from the registers of the next frame.
class RecursionSolver : ExecutorContext {
public:
  using BodyRunner = std::function<States(State, ir::FunctionId, ContextId)>;

  RecursionSolver(const ExecutorContext &Common, BodyRunner RunBody)
      : ExecutorContext(Common), Code(Run.Code), RunBody(std::move(RunBody)) {}

  bool isIdle() const { return Recursions.empty(); }
  /// Whether a call of the function is a step of a recursion under way.
  bool isSolving(ir::FunctionId Id) const { return recursionOf(Id) != nullptr; }
  /// The states after the outermost call.
  States solve(State Path, ir::FunctionId Id, ContextId Context);
  /// The states after a recursive call.
  /// \pre isSolving(Id)
  States recurse(State Path, ir::FunctionId Id);

private:
  struct Variant;
  struct Recursion;

  Recursion *recursionOf(ir::FunctionId Id) const;
  Variant *arrive(Recursion &Active, ir::FunctionId Id, const State &Callee);
  void runVariant(Recursion &Active, Variant &Chosen);
  std::optional<State> afterReturn(Variant &Chosen, const State &Callee);
  std::vector<Transition> transitionsOf(const Recursion &Active,
                                        size_t Mark) const;

  const ir::Program &Code;
  BodyRunner RunBody;
  std::vector<Recursion *> Recursions;
};

} // namespace vintv::prove
