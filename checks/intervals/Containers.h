// Which containers an interval runs over, and which are tables beside it.
#pragma once

#include "intervals/Pair.h"

namespace vintv {

/// Indexes Survey::Containers.
std::vector<uint32_t> mainContainers(const ir::Program &Code, const Pair &Ends);

/// Whether the touch of a main container has nothing to do with the interval.
/// \param EndBits The origins of the ends of all the function's intervals.
bool isAside(const Pair &Ends, const Survey::Touch &Use, uint64_t EndBits);

} // namespace vintv
