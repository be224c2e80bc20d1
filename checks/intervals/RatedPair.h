// A candidate interval, with the evidence for it.
#pragma once

#include "intervals/Pair.h"

namespace vintv::intervals {

/// What ties two ends together. The order matters: it goes from weak to strong.
enum class PairLink : uint8_t {
  Absent,
  Indirect, ///< A test of something that is computed from both.
  Guard,    ///< A test of one against the other.
  Midpoint, ///< One moves to a point that is computed from both.
};

struct RatedPair {
  Pair Ends;
  PairLink Strength = PairLink::Absent;
  /// How many moves do that.
  int Narrowing = 0;
  int Widening = 0;

  bool alwaysNarrows() const {
    return static_cast<size_t>(Narrowing) == Ends.Steps->Moves.size();
  }
  bool alwaysWidens() const {
    return static_cast<size_t>(Widening) == Ends.Steps->Moves.size();
  }
};

/// Counts the moves, and leaves the strength alone.
RatedPair rate(Pair Ends);
/// The same, once it has told which of two ends is the low one.
RatedPair orient(const TransitionSummary &Seen,
                 const TransitionSummary::Repetition &Steps, uint32_t One,
                 uint32_t Other);
/// \pre The pair has two ends.
PairLink linkOf(const Pair &Ends);

} // namespace vintv::intervals
