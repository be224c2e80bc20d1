// The rule for a recursion that is written as a loop, with the ranges that are
// still to be done on a stack or in a queue:
//
//   while (top > 0) {
//     Range r = pending[--top];
//     int cut = partition(a, r.low, r.high);
//     if (cut > r.low) pending[top++] = {r.low, cut};
//     ...              pending[top++] = {cut + 1, r.high};
//   }
//
// Two values are taken out of a container, and put back along with a cut
// between them. A search of a graph puts back no cut, and a sort only swaps.
#pragma once

#include "intervals/FlowPair.h"

namespace vintv::intervals {

/// The ends are the variables that get the two values.
std::optional<FlowPair> findWorklistPair(const Variables &Names,
                                         const Region &Loop);

} // namespace vintv::intervals
