// Rules for two integers that meet in a test or a step, and yet are no
// interval.
#pragma once

#include "intervals/EndUsage.h"
#include "intervals/RatedPair.h"

namespace vintv::intervals {

/// Whether the two may be the ends of an interval.
/// \param WalksStructure The recursion may also be on something but integers.
bool isPlausible(const EndUsage &Usage, const RatedPair &Each,
                 bool WalksStructure);

} // namespace vintv::intervals
