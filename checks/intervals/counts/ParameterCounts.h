// Chooses the count of each pointer parameter.
#pragma once

#include "intervals/counts/Findings.h"
#include "intervals/counts/Survey.h"

namespace vintv::intervals::counts {

/// \pre The counts of fields and globals are known, since callers hand them on.
void inferParameterCounts(const Survey &All, Findings &Known);

} // namespace vintv::intervals::counts
