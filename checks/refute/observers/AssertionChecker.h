// Holds a caller to its callee's assertions.
//
//   int sum(const Vec &v, int low, int high) { assert(high < v.size()); ... }
//
// A run that fails this goes on as if it were turned off. If an access then
// fails within the call, that is the fault, and it is blamed and repaired as in
// code with no assertion. If none does, and the assertion is about an end or an
// index, then it is the fault itself.
#pragma once

#include "refute/interpreter/MachineState.h"
#include "refute/observers/FaultLog.h"
#include "refute/triage/CodeRoles.h"

namespace vintv::refute {

class AssertionChecker final : public CallObserver,
                               public DecisionObserver,
                               public FaultAnnotator {
public:
  AssertionChecker(const intervals::Scope &Judged, MachineState &State,
                   CodeRoles &Roles, FaultLog &Faults)
      : Judged(Judged), Code(State.Code), Stack(State.Stack),
        Status(State.Status), Roles(Roles), Faults(Faults),
        Frames(State.Stack) {}

  void reset() { Broken.reset(); }
  /// Settles how a run has ended that went past an assertion.
  void finish();

  void onEnter(ir::FunctionId, llvm::ArrayRef<ConcreteValue>, Point) override {
    Frames.enter({});
  }
  void onReturn(const ConcreteValue &, bool HasSite) override;
  void onCompare(const ir::Instruction &Step, const ConcreteValue &Left,
                 const ConcreteValue &Right) override;
  void onBranch(const ConcreteValue &Condition) override;
  void annotate(Fault &Found, const AccessEvent *) override;

private:
  struct FrameTests {
    /// An assertion after a test of data may be about what that has found.
    bool HasTestedData = false;
    const ir::Instruction *LastComparison = nullptr;
  };

  bool fails(const ConcreteValue &Condition);
  bool isCaught() const;

  const intervals::Scope &Judged;
  const ir::Program &Code;
  const RunStack &Stack;
  RunStatus &Status;
  CodeRoles &Roles;
  FaultLog &Faults;
  PerFrame<FrameTests> Frames;
  /// By the instruction that a branch leads to.
  llvm::DenseMap<const ir::Instruction *, bool> Halts;
  std::optional<Fault> Broken;
  bool IsAboutPosition = false;
  TaintSet Compared = 0;
};

} // namespace vintv::refute
