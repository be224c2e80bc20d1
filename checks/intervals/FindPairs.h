// Which integers form an interval, by what the code does with them.
#pragma once

#include "intervals/FlowPair.h"
#include "intervals/rules/TwoEndedPairs.h"

namespace vintv::intervals {

/// The pairs that a function recurses on, in the order of its parameters.
/// \param WalksStructure The recursion may also be on something but integers.
std::vector<FoundPair> findRecursivePairs(const TransitionSummary &Seen,
                                          bool WalksStructure,
                                          ParameterTest IsOnlyPassedOn);

/// The summary's view of a pair that the recurrences show, if it has both ends.
std::optional<Pair> pairInSummary(const TransitionSummary &Seen,
                                  const TransitionSummary::Repetition &Steps,
                                  const Variables &Names, const FlowPair &Ends);

} // namespace vintv::intervals
