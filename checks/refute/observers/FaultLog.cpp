#include "refute/observers/FaultLog.h"

namespace vintv::refute {

void FaultLog::reset() {
  Failure.reset();
  Escape.reset();
  Annotators.clear();
}

static Point enteringCall(const ir::CallGraph &Calls,
                          llvm::ArrayRef<StackFrame> Frames) {
  for (size_t Depth = Frames.size() - 1; Depth > 0; --Depth)
    if (!Calls.areInOneCycle(Frames[Depth - 1].Function,
                             Frames[Depth].Function))
      return Frames[Depth - 1].current();
  return {};
}

Fault FaultLog::complete(Fault Found, const AccessEvent *Access) const {
  Found.Where = Stack.here();
  Found.Outermost = Stack.frames().front().current();
  Found.EnteringCall = enteringCall(Calls, Stack.frames());
  for (FaultAnnotator *Each : Annotators)
    Each->annotate(Found, Access);
  return Found;
}

} // namespace vintv::refute
