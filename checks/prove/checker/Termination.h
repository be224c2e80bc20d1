// Journals each loop and recursion of an interval function that is not shown to
// end.
#pragma once

#include "prove/fixpoint/RunClient.h"

namespace vintv::prove {

void checkTermination(AnalysisContext &Run, const Frame &Top,
                      const SolvedLoop &Loop, const FollowedCall *Via);
void checkTermination(AnalysisContext &Run, const SolvedRecursion &Recursion,
                      const FollowedCall *Via);
/// At a call that is not followed, and may lead back to a running function.
void checkSkippedCycle(AnalysisContext &Run, const CallStack &Stack,
                       ir::FunctionId Callee, const FollowedCall *Via);

} // namespace vintv::prove
