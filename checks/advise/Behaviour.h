// What a program does on a sample of inputs, by which repairs are compared.
#pragma once

#include "refute/Refute.h"

namespace vintv::advise {

/// Sorted, with no repeats.
using ElementSet = std::vector<refute::ElementId>;

/// Whether the first has all that the second has.
bool includes(const ElementSet &Outer, const ElementSet &Inner);

/// An access or a call, wherever an edit has moved its instruction.
using SiteId = std::pair<ir::Op, uint32_t>;

/// What a program does on one input.
struct Sample {
  /// Empty if it does not end well.
  std::optional<uint64_t> Effect;
  ElementSet Touched;
  ElementSet Ends;
};

/// What a program does on a fixed sample of inputs.
struct Behaviour {
  std::vector<Sample> Samples;
  bool ShowsResults = false;
  /// For each group of inputs of like size, all that their runs touch.
  std::vector<ElementSet> Touched;
  /// Likewise, the elements that were a whole interval.
  std::vector<ElementSet> Singletons;
  /// The accesses and calls that some run makes.
  std::set<SiteId> Sites;
  std::set<SiteId> SitesOfGoodRuns;

  bool meansTheSameAs(const Behaviour &Other) const;
  /// Whether it is given long intervals, and never gets past one element.
  bool givesUpAtOnce() const;
  bool doesMoreThan(const Behaviour &Other) const;
  /// Whether the runs that ended well before still have the same results.
  bool preserves(const Behaviour &Original) const;
};

/// Runs the program as it now is, on the failing input and on small ones.
/// \param MustEndWell Give nothing if some run shows a fault.
std::optional<Behaviour> sampleBehaviour(refute::Runner &Runs,
                                         const refute::Counterexample &Example,
                                         int64_t StepsPerRun, bool MustEndWell);

} // namespace vintv::advise
