// What a recursion does with each integer or pointer that might be an end.
#pragma once

#include "intervals/TransitionSummary.h"

namespace vintv::intervals {

/// An end is a position in `Steps.Ends`.
class EndUsage {
public:
  explicit EndUsage(const TransitionSummary &Seen)
      : Seen(Seen), Steps(Seen.Calls) {}

  uint32_t count() const { return Steps.Ends.size(); }
  /// As TransitionSummary::OriginsOf gives it.
  uint64_t bitOf(uint32_t End) const {
    return Seen.OriginsOf(Steps.Ends[End].Now);
  }
  bool isPointer(uint32_t End) const { return Steps.Ends[End].IsPointer; }
  bool moves(uint32_t End) const;
  /// Whether some move adds a constant of that sign.
  bool movesBy(uint32_t End, int Sign) const;
  bool movesBothWays(uint32_t End) const {
    return movesBy(End, 1) && movesBy(End, -1);
  }
  /// Whether some test depends on nothing else.
  bool isTestedAlone(uint32_t End) const;
  /// Whether something other than its partner stops the end.
  bool hasOwnLimit(uint32_t End, uint32_t Partner) const;
  /// Whether some index is computed from one of these origins.
  bool isIndexedBy(uint64_t Bits) const;
  bool isMovingIndex(uint32_t End) const {
    return moves(End) && isIndexedBy(bitOf(End));
  }

  const TransitionSummary &Seen;
  const TransitionSummary::Repetition &Steps;
};

} // namespace vintv::intervals
