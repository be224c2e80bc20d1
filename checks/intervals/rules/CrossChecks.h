// Rules that hold a pair from the transition summary against the recurrences.
// The summary follows callees and memory, and so relates numbers that the
// function itself never treats as ends.
#pragma once

#include "intervals/FlowPair.h"
#include "intervals/Pair.h"

namespace vintv::intervals {

/// \param Shown The pairs that the recurrences show the function to recurse on.
bool isContradicted(const Recurrences &Flow, llvm::ArrayRef<FlowPair> Shown,
                    const Pair &Ends);

} // namespace vintv::intervals
