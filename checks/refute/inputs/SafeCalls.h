// Calls that a run need not make. In a merge sort that is called with (0, N),
// each left half keeps the contract under which the sort is proved, so a run
// can go straight down the right halves to the fault.
#pragma once

#include "refute/AnalyzedProgram.h"
#include "refute/interpreter/Memory.h"
#include "refute/interpreter/RunEnvironment.h"

namespace vintv::refute {

class SafeCalls {
public:
  SafeCalls(const AnalyzedProgram &Analyzed, Memory &Heap,
            RunEnvironment &Outside)
      : Analyzed(Analyzed), Code(Analyzed.Code), Heap(Heap), Outside(Outside) {}

  /// Whether the call is known to return, with every access in bounds.
  bool isProvedSafe(ir::FunctionId Callee,
                    llvm::ArrayRef<ConcreteValue> Arguments);
  /// Makes unknown the numbers that the call may write. False, with nothing
  /// changed, if it may do more than write numbers.
  bool haveEffects(ir::FunctionId Callee,
                   llvm::ArrayRef<ConcreteValue> Arguments);

private:
  /// Of a function and all beneath it, but for the objects that they make.
  struct Writes {
    bool MayDoMore = false;
    bool MayStop = false;
    bool Elements = false;
    bool Variables = false;
    std::set<ir::GlobalId> Globals;
  };

  const Writes &writesOf(ir::FunctionId Callee);
  void addWrites(const ir::Function &Owner, Writes &Found) const;

  const AnalyzedProgram &Analyzed;
  const ir::Program &Code;
  Memory &Heap;
  RunEnvironment &Outside;
  std::map<ir::FunctionId, Writes> Known;
};

} // namespace vintv::refute
