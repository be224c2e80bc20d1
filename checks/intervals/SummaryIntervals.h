// Describes a pair of the transition summary: its ends, its containers and its
// claim.
#pragma once

#include "intervals/Pair.h"

namespace vintv::intervals {

/// Also exempts the side accesses to its containers.
/// \param EndBits The origins of the ends of all the function's intervals.
Interval describePair(const ir::Program &Code, ir::FunctionId Id,
                      const FoundPair &Found, uint64_t EndBits, Scope &Judged);

/// A caller may pass one sequence as both the main container and another. What
/// the function does through the other is then still no part of the claim.
void exemptSideAccesses(const ir::Program &Code, ir::FunctionId Id,
                        const TransitionSummary &Seen,
                        const IntervalFunction &Made, Scope &Judged);

} // namespace vintv::intervals
