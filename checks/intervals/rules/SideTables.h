// Rules for which containers an interval runs over, and which are tables beside
// it, to which the interval claim does not apply.
#pragma once

#include "intervals/Pair.h"

namespace vintv::intervals {

/// Indexes TransitionSummary::Containers.
std::vector<uint32_t> mainContainers(const ir::Program &Code, const Pair &Ends);

} // namespace vintv::intervals
