// The intervals that a function recurses on: the pairs of its transition
// summary that its recurrences do not contradict, and those that only they
// show.
#pragma once

#include "intervals/Scope.h"
#include "intervals/TransitionSummary.h"
#include "intervals/flow/Recurrences.h"

namespace vintv::intervals {

/// The quick look that spares most functions a transition summary.
bool mayRecurseOnInterval(const ir::Program &Code, const ir::CallGraph &Calls,
                          ir::FunctionId Id);

std::vector<Interval> recursiveIntervals(const Recurrences &Flow,
                                         const TransitionSummary &Seen,
                                         Scope &Judged);

} // namespace vintv::intervals
