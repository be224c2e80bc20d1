// The faults of one run. Whichever observer finds one, the others add what they
// know to it.
#pragma once

#include "ir/CallGraph.h"
#include "refute/Fault.h"
#include "refute/interpreter/Observer.h"
#include "refute/interpreter/RunStack.h"

namespace vintv::refute {

class FaultAnnotator {
public:
  virtual ~FaultAnnotator() = default;
  /// \param Access Null for a run that never ends.
  virtual void annotate(Fault &Found, const AccessEvent *Access) = 0;
};

class FaultLog {
public:
  FaultLog(const ir::CallGraph &Calls, const RunStack &Stack)
      : Calls(Calls), Stack(Stack) {}

  /// Starts a run, with no annotators.
  void reset();
  void add(FaultAnnotator &New) { Annotators.push_back(&New); }
  /// Gives the fault the current instruction, and what the annotators know.
  Fault complete(Fault Found, const AccessEvent *Access = nullptr) const;

  /// As in RunResult.
  std::optional<Fault> Failure;
  std::optional<Fault> Escape;

private:
  const ir::CallGraph &Calls;
  const RunStack &Stack;
  llvm::SmallVector<FaultAnnotator *> Annotators;
};

} // namespace vintv::refute
