// Rules for a loop that moves only one end, the cursor. Most loops do, and only
// pass over a whole container. So each rule names what makes the two an
// interval in the author's mind.
#pragma once

#include "intervals/FlowPair.h"

namespace vintv::intervals {

/// The surest first.
std::vector<FlowPair> findCursorPairs(const Recurrences &Flow);

} // namespace vintv::intervals
