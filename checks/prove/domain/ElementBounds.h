// What holds for all the elements of a sequence that have been filled so far:
// one segment of the array, as in Cousot, Cousot and Logozzo. After
//
//   for (i = 0; i < n; ++i) order[i] = n - 1 - i;
//
// the first `n` elements of `order` lie between 0 and `n - 1`. Of pointers, a
// lower bound on their extents is kept. The three numbers are cells, so loops
// find invariants for them, and any write that may reach the elements makes
// them unknown.
#pragma once

#include "prove/domain/Heap.h"

namespace vintv::prove {

class ElementBounds {
public:
  struct Bounds {
    Linear Least;
    Linear Most;
  };
  struct Segment {
    /// How many elements, from the first, the bounds hold for.
    Linear Filled;
    Bounds Values;
  };

  ElementBounds(AnalysisContext &Run, State &Path)
      : Run(Run), Places(Run.Places), Path(Path) {}

  /// Whether the location stands for an integer or a pointer in each element
  /// of one sequence.
  bool canHaveBounds(LocationId Part) const;
  /// Empty where nothing is known.
  std::optional<Segment> get(LocationId Part) const;
  void set(LocationId Part, const Segment &Known);
  /// For a sequence of which no element has a value yet.
  Segment emptySegment(LocationId Part) const;

  /// The bound, if it holds for the whole sequence.
  std::optional<Linear> boundOnAll(LocationId Part, Aspect Which);
  /// The bounds on so many elements from a position on, if there are any.
  std::optional<Bounds> boundsOn(LocationId Part, const Linear &First,
                                 const Linear &Count);
  /// The number that the bounds speak of, for an element with this value.
  std::optional<Bounds> boundsOf(const Value &Held);
  /// Makes the segments in and around the elements unknown.
  void havoc(LocationId Elements);

private:
  /// The sequence, or None.
  LocationId sequenceOf(LocationId Part) const;

  AnalysisContext &Run;
  Locations &Places;
  State &Path;
};

/// Adds the states in which the segment covers a write of so many elements.
/// \param Written Empty where nothing is known of the new values.
void extendSegment(AnalysisContext &Run, State Path, LocationId Part,
                   ElementBounds::Segment Before, const Linear &First,
                   const Linear &Count,
                   const std::optional<ElementBounds::Bounds> &Written,
                   States &Out);

} // namespace vintv::prove
