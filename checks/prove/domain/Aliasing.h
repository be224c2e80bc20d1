// Which locations of a state may be the same memory, and which other code may
// reach.
#pragma once

#include "prove/domain/AnalysisContext.h"

namespace vintv::prove {

class Aliasing {
public:
  Aliasing(AnalysisContext &Run, State &Path)
      : Run(Run), Places(Run.Places), Path(Path) {}

  /// Whether code that is not followed may have a pointer to the location.
  bool isExposed(LocationId Where) const;
  /// Whether no code at all changes the location's size or value.
  bool isSettled(LocationId Where) const;
  /// Whether code that has only exposed objects to work on may change the cell.
  bool isMutableByOthers(LocationId Where) const;
  /// Whether the one may be, or lie within, the other.
  bool overlaps(LocationId Inner, LocationId Outer) const;
  /// Whether a write to the elements may be one to the bytes of the cell.
  bool mayHoldBytesOf(LocationId Elements, LocationId Cell) const;

protected:
  bool overlapsThroughCast(LocationId Part, LocationId Whole) const;

  AnalysisContext &Run;
  Locations &Places;
  State &Path;
};

} // namespace vintv::prove
