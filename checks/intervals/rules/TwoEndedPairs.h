// Rules that find pairs of a low and a high end. Each adds to the pairs that
// were found before, and leaves their ends alone.
#pragma once

#include "intervals/EndUsage.h"
#include "intervals/RatedPair.h"

namespace vintv::intervals {

/// Two that a test or a step relates, the best first:
///
///   low > high ? 0 : v[low] + sum(v, low + 1, high)
void addTwoEnded(const EndUsage &Usage, bool WalksStructure,
                 std::vector<FoundPair> &Found);

/// Two neighbours that no guard tests, because they keep in step with others:
///
///   merge(a, lowA + 1, highA, b, lowB, highB, out, lowOut + 1, highOut)
void addFollowers(const EndUsage &Usage, std::vector<FoundPair> &Found);

} // namespace vintv::intervals
