// A candidate interval among the variables of a region, and the questions that
// the region's recurrences answer about it.
#pragma once

#include "intervals/Scope.h"
#include "intervals/flow/Recurrences.h"

namespace vintv::intervals {

/// How an end gets its next value. A set of these is a mask.
enum Motion : uint8_t {
  Still = 1,  ///< It stays, or goes to the other end to stop the loop.
  Step = 2,   ///< `low + 1`, `high - width`
  Skip = 4,   ///< `next(low)`
  Scale = 8,  ///< `2 * low + 1`
  Cut = 16,   ///< `(low + high) / 2`, `pivot(low, high)`
  Wrap = 32,  ///< `(low + 1) % size`, `0`
  Stray = 64, ///< Outward, or to some unrelated place.
};
using Motions = uint8_t;

constexpr bool isOnly(Motions Seen, Motions Allowed) {
  return (Seen & ~Allowed) == 0;
}

/// \param Inward 1 for the low end, and -1 for the high one.
Motion motionOf(const Region &Where, const Affine &Next, Atom End, Atom Other,
                int Inward);

struct FlowPair {
  const Region *Where = nullptr;
  Variable Low = ir::None;
  /// With IsCounted, the count.
  Variable High = ir::None;
  bool IsCounted = false;
  Motions OfLow = Still;
  Motions OfHigh = Still;
  /// For a counter: the passed variables that it runs from and to.
  Variable From = ir::None;
  Variable To = ir::None;
  /// How far the counter's high end lies above `To`.
  double Excess = 0;
  /// For ends that no move shows, because they come from a container.
  std::optional<Convention> Known;

  /// With the motions of two ends.
  static FlowPair of(const Region &Where, Variable Low, Variable High);
  static FlowPair counted(const Region &Where, Variable Start, Variable Count,
                          Motions OfStart = Cut, Motions OfEnd = Cut) {
    return {&Where, Start, Count, true, OfStart, OfEnd};
  }

  Motions motions() const { return OfLow | OfHigh; }
  bool bothMove() const { return OfLow != Still && OfHigh != Still; }
  /// \pre Only one end moves.
  Variable cursor() const { return OfLow == Still ? High : Low; }
  Variable limit() const { return OfLow == Still ? Low : High; }
  bool isCounter() const { return From != ir::None; }
  /// The variables that the report names.
  Variable namedLow() const { return isCounter() ? From : Low; }
  Variable namedHigh() const { return isCounter() ? To : High; }

  /// The guards that go on while the low end is below the high one.
  std::vector<const Region::Guard *> guards() const;
  /// Whether one of those compares by order, and not just for equality.
  bool isOrdered() const;
  /// Whether some test is of one end against the other.
  bool isTested() const;
  /// How far the new low end lies above the new high one, where both go to one
  /// cut. The largest such gap.
  std::optional<double> gapAtCut() const;
};

/// Whether the two have names, and are both pointers or both integers.
bool mayBeEnds(const Variables &Names, Variable One, Variable Other);

/// The two as a pair, in the order in which they fit the code best.
FlowPair orient(const Region &Where, Variable One, Variable Other);

/// The pairs of variables that some test holds against each other, and of which
/// at least one moves.
std::vector<FlowPair> comparedPairs(const Variables &Names,
                                    const Region &Where);

} // namespace vintv::intervals
