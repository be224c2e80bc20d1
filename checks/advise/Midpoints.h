// Edits that put a usual midpoint in the place of another formula.
#pragma once

#include "advise/Variants.h"

namespace vintv::advise {

/// For a value that halves something made of two variables: their midpoint,
/// rounded down and rounded up.
/// \pre The instruction has an edit site.
std::vector<EditVariant> midpointsAt(const ir::Program &Code,
                                     refute::Point Where);

} // namespace vintv::advise
