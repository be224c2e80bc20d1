// Rules for an access to a main container that has nothing to do with the
// interval, so that the interval claim does not apply to it.
#pragma once

#include "intervals/Pair.h"

namespace vintv::intervals {

/// \param EndBits The origins of the ends of all the function's intervals.
bool isSideAccess(const Pair &Ends, const TransitionSummary::Touch &Use,
                  uint64_t EndBits);

} // namespace vintv::intervals
