// The faults that an under-constrained run may report at all. It knows nothing
// of its callers, so it must leave alone whatever they may see to.
#pragma once

#include "refute/Runner.h"

namespace vintv::refute {

/// Takes no more runs to tell.
bool isBeyondLocalRun(const Runner &Runs, const FailingRun &Failing);

/// The count, if the run has started at an entry with a struct that is known to
/// count its array, and has wrapped around below the start for a count of 0.
/// That is a fault on an unusual container, as it is for an empty vector.
const Draw *emptyCountOf(const Runner &Runs, const FailingRun &Failing);

} // namespace vintv::refute
