// Finds the interval functions, and with them all that is to be judged.
#pragma once

#include "intervals/Scope.h"
#include "intervals/TransitionSummary.h"

namespace vintv::intervals {

/// Fills in a scope that has only its call graph yet, and adds its clients.
void spot(ir::Program &Code, Scope &Judged, Summarizer SummaryOf);

} // namespace vintv::intervals
