// The ends of objects.
#pragma once

#include "prove/domain/Heap.h"

namespace vintv::prove {

/// Makes the name free for a new object. The old one may live on.
void retireObject(AnalysisContext &Run, State &Path, LocationId Top);
/// The object's life is over.
void releaseObject(Locations &Places, State &Path, LocationId Top);
/// Drops the objects that nothing leads to.
void collectGarbage(const Locations &Places, State &Path);

} // namespace vintv::prove
