// What a symbolic run is for. The executor finds the states; its client decides
// which calls are followed, stands in for the others, and looks at the states.
// There are two: the checker of claims, and the maker of transition summaries.
#pragma once

#include "prove/domain/Invariant.h"
#include "prove/termination/Ranking.h"
#include "prove/transfer/CallEffects.h"
#include "prove/transfer/CallStack.h"
#include "prove/transfer/Observer.h"

namespace vintv::prove {

/// What becomes of a call. One that runs out of steps is skipped after all.
enum class CallPlan : uint8_t {
  Skip,
  /// Follow it with just enough steps for a getter.
  Glance,
  /// Follow it on a small budget.
  Brief,
  /// Follow it with most of the steps that are left.
  Follow,
  /// The same, but within a recursion it shares the fate of the run.
  Insist,
};

/// A loop of the top frame whose invariant has been found.
struct SolvedLoop {
  uint32_t Head = 0;
  const State &Before;
  Invariant &AtHead;
  const States &AfterLap;
  /// Older symbols are the same on every lap.
  Symbol FirstPrivate = 0;
};

struct SolvedRecursion {
  ir::FunctionId Id = ir::None;
  const State &Before;
  std::vector<Transition> Calls;
  Symbol FirstPrivate = 0;
};

class RunClient : public TransferObserver {
public:
  using Continuation = llvm::function_ref<States()>;

  /// Whether the body says enough of what the function does.
  virtual bool trusts(const ir::Function &Callee) const = 0;
  /// Whether to try this candidate of a call through an unknown pointer.
  virtual bool triesCandidate(ir::FunctionId Id) = 0;
  /// \param CanFollow Whether the slice has the function, with a trusted body.
  virtual CallPlan planCall(const State &Path, ir::FunctionId Id,
                            const Arguments &Given, bool CanFollow) = 0;
  /// Adds the states after a call that is not followed.
  virtual void skipCall(State Path, const OpaqueCall &Call, States &Out) = 0;

  /// Adds the states in which the call may throw.
  virtual void unwind(const State & /*Path*/, const OpaqueCall &,
                      States & /*Out*/) {}

  // Each of these goes on by calling `Go`, before which it may use the path.

  /// At a call that is followed.
  virtual States aroundCall(const State & /*Path*/, const ir::Instruction &,
                            ir::FunctionId, const Arguments &,
                            Continuation Go) {
    return Go();
  }
  /// At the start of the run, and at each such call that is no step of a
  /// recursion whose invariants are being found.
  virtual States aroundEntry(State & /*Path*/, ir::FunctionId,
                             const Arguments &, Continuation Go) {
    return Go();
  }
  /// Each time that a body is run.
  virtual States aroundBody(const State & /*Path*/, ir::FunctionId,
                            Continuation Go) {
    return Go();
  }

  /// A path has passed or failed an assertion of the top frame.
  virtual void asserted(const State & /*Path*/,
                        const ir::Instruction & /*Test*/, bool /*Fails*/) {}
  virtual void halted(const State & /*Path*/, ir::HaltKind) {}
  virtual void solvedLoop(const SolvedLoop &) {}
  /// Only with ExecutorOptions::RecordsRecursion.
  virtual void solvedRecursion(const SolvedRecursion &) {}
  /// Adds the numbers that the client will hold others against.
  virtual void addAnchors(std::vector<Linear> & /*Anchors*/) const {}
};

struct ExecutorOptions {
  /// The first function's recursion gets no invariants. The client must skip
  /// the calls back to it.
  bool RunsOneLevel = false;
  /// Every recursion is first taken to return and to change nothing, which is
  /// quicker, and relates its results to nothing.
  bool IsOptimistic = false;
  bool RecordsRecursion = false;
};

} // namespace vintv::prove
