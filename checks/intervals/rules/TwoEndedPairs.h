// Rules that find pairs of a low and a high end. Each adds to the pairs that
// were found before, and leaves their ends alone.
#pragma once

#include "intervals/EndUsage.h"
#include "intervals/RatedPair.h"

namespace vintv::intervals {

using ParameterTest = llvm::function_ref<bool(ir::Register)>;

/// Two that a test or a step relates, the best first:
///
///   low > high ? 0 : v[low] + sum(v, low + 1, high)
void addTwoEnded(const EndUsage &Usage, bool WalksStructure,
                 std::vector<FoundPair> &Found);

/// Two neighbours that no guard tests, because they keep in step with others:
///
///   merge(a, lowA + 1, highA, b, lowB, highB, out, lowOut + 1, highOut)
///
/// Beside just one other pair, the end that stays must have no use at all.
void addFollowers(const EndUsage &Usage, ParameterTest IsOnlyPassedOn,
                  std::vector<FoundPair> &Found);

} // namespace vintv::intervals
