// Chooses among the pairs that the recurrences suggest, and describes them.
#pragma once

#include "intervals/FlowPair.h"

namespace vintv::intervals {

/// The pairs that the function recurses on. No two share an end.
std::vector<FlowPair> findCallPairs(const Recurrences &Flow);
/// The pairs that its loops narrow, in the order of the code.
std::vector<FlowPair> findLoopPairs(const Recurrences &Flow);

Shape shapeOf(const FlowPair &Ends);

/// The first instructions of the loops that move an end of the pair inward.
std::vector<uint32_t> loopsOf(const Recurrences &Flow, const FlowPair &Ends);

/// The interval, as far as the recurrences tell. It is local unless it is a
/// counter's, and it is never claimed.
Interval describeFlowPair(const Recurrences &Flow, const FlowPair &Ends);

} // namespace vintv::intervals
