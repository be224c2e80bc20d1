// Rules for whether a pair is closed or half-open, by the widths at which the
// function stops and touches.
#pragma once

#include "intervals/Pair.h"

namespace vintv::intervals {

struct EndRule {
  /// Whether the high end is itself in the interval.
  bool IsClosed = true;
  /// The base case is that of a half-open interval, yet the high end is
  /// touched.
  bool TouchesOpenEnd = false;
  Int FewestElements = 0;
};

/// Where the code leaves a doubt, the interval is the wider, closed one.
/// \param Uses The touches of the containers that the interval runs over.
/// \param MayTouchAnywhere Some other touch is at an index that is not
/// modelled.
EndRule endRuleOf(const Pair &Ends,
                  llvm::ArrayRef<const TransitionSummary::Touch *> Uses,
                  bool MayTouchAnywhere);

} // namespace vintv::intervals
