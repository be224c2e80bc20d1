// Which integers form an interval, by what the code does with them.
#pragma once

#include "intervals/Candidates.h"
#include "intervals/Pair.h"

namespace vintv::intervals {

/// The pairs that a function recurses on, in the order of its parameters.
/// \param WalksStructure The recursion may also be on something but integers.
std::vector<FoundPair> findRecursivePairs(const TransitionSummary &Seen,
                                          bool WalksStructure);

/// The pair that the loop narrows, if it does.
std::optional<Pair> findLoopPair(const TransitionSummary &Seen,
                                 const TransitionSummary::Repetition &Loop,
                                 const LoopCandidate &Held);

} // namespace vintv::intervals
