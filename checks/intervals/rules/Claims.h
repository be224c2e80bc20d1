// Rules for when an interval is not frozen, because leaving it may be what the
// author means. Its accesses are then held only against their bounds.
#pragma once

#include "intervals/EndUsage.h"
#include "intervals/RatedPair.h"
#include "intervals/rules/Conventions.h"

namespace vintv::intervals {

/// Whether two ends are surely an interval that the function keeps to.
/// \param Candidates All plausible pairs, this one among them.
bool isCertain(const EndUsage &Usage, const RatedPair &Each,
               llvm::ArrayRef<RatedPair> Candidates);

/// A count that several indexes share is the length of none of their runs:
///
///   merge(a, i + 1, b, j, out, k + 1, left - 1)
bool countIsShared(const EndUsage &Usage, const Pair &Ends);

/// Whether the initial call freezes the interval.
/// \param Uses The touches of the containers that it runs over.
bool isClaimed(const ir::Program &Code, const FoundPair &Found,
               const EndRule &Rule,
               llvm::ArrayRef<const TransitionSummary::Touch *> Uses);

} // namespace vintv::intervals
