// The client of a run that proves nothing: it records the tests, the accesses,
// the laps and the recursive calls of one level of a function.
#pragma once

#include "prove/fixpoint/RunClient.h"
#include "prove/transfer/Operands.h"

namespace vintv::prove {

class TransitionRecorder : public RunClient {
public:
  /// \param EndOrigins The origins of what may be an end of an interval.
  TransitionRecorder(AnalysisContext &Run, const CallStack &Stack,
                     uint64_t EndOrigins)
      : Run(Run), Stack(Stack), Code(Run.Code), Places(Run.Places),
        Ops(Run, Stack), EndOrigins(EndOrigins) {}

  void tested(const Linear &Difference) override {
    Run.Log.add(event::Test{Difference});
  }
  bool accessed(State &Path, const ElementAccess &Seen) override;
  void accessedRange(const State &Path, const ir::Instruction &Step) override;
  void solvedLoop(const SolvedLoop &Loop) override;

  bool trusts(const ir::Function &) const override { return true; }
  bool triesCandidate(ir::FunctionId Id) override {
    return Stack.isRunningCycleOf(Run.Part, Id);
  }
  CallPlan planCall(const State &Path, ir::FunctionId Id,
                    const Arguments &Given, bool CanFollow) override;
  void skipCall(State Path, const OpaqueCall &Call, States &Out) override;

private:
  void touch(State &Path, const ir::Instruction &Step, const Value &Pointer,
             const Linear &Index);
  bool reentersSubject(ir::FunctionId Id) const;
  bool carriesEnd(const State &Path, const Value &Passed, unsigned Depth) const;

  AnalysisContext &Run;
  const CallStack &Stack;
  const ir::Program &Code;
  Locations &Places;
  Operands Ops;
  uint64_t EndOrigins;
};

} // namespace vintv::prove
