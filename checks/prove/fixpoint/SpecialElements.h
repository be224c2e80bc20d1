// Tells the given arrays whose elements are not all of one kind.
#pragma once

#include "prove/domain/AnalysisContext.h"

namespace vintv::prove {

/// Whether followed code holds such an element against a constant or null. Some
/// are then special, as a link of -1 is, and no lower bound fits them all.
bool hasSpecialElements(const AnalysisContext &Run, LocationId Part);

} // namespace vintv::prove
