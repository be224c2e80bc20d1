// Rules for whether a pair of the recurrences is closed or half-open, by how
// far up it reaches.
#pragma once

#include "intervals/FlowPair.h"

namespace vintv::intervals {

Convention conventionOf(const FlowPair &Ends);

} // namespace vintv::intervals
