// Rules that find a pair by its recurrences alone: both ends move in, or one
// goes to a cut between them. None asks who touches the elements.
#pragma once

#include "intervals/FlowPair.h"

namespace vintv::intervals {

/// The pairs that the laps of a loop narrow, the surest first.
std::vector<FlowPair> findNarrowedByLaps(const Recurrences &Flow,
                                         const Region &Loop);

/// The pairs of passed variables that recursive calls narrow, the surest first.
/// \param Where The function, or a loop in it that stands for a last call.
std::vector<FlowPair> findNarrowedByCalls(const Recurrences &Flow,
                                          const Region &Where);

} // namespace vintv::intervals
