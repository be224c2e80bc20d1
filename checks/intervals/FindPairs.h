// Which integers form an interval, by what the code does with them.
#pragma once

#include "intervals/Candidates.h"
#include "intervals/Pair.h"

namespace vintv {

/// The pairs that a function recurses on, in the order of its parameters.
/// \param WalksStructure The recursion may also be on something but integers.
std::vector<FoundPair> findRecursivePairs(const Survey &Seen,
                                          bool WalksStructure);

/// The pair that the loop narrows, if it does.
std::optional<Pair> findLoopPair(const Survey &Seen,
                                 const Survey::Repetition &Loop,
                                 const LoopCandidate &Held);

} // namespace vintv
