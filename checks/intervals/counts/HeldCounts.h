// Chooses the count of each array that a field or a global holds.
#pragma once

#include "intervals/counts/Findings.h"
#include "intervals/counts/Survey.h"

namespace vintv::intervals::counts {

/// A count that is declared already only gains a capacity.
void inferHeldCounts(const Survey &All, Findings &Known);

} // namespace vintv::intervals::counts
