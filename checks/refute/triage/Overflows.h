// Any sum overflows for some operands. It is a fault only for those that could
// be sizes, or positions in arrays of such sizes.
#pragma once

#include "refute/Runner.h"

namespace vintv::refute {

/// \pre The fault is an overflow.
bool isOrdinaryOverflow(const Runner &Runs, const FailingRun &Failing);

} // namespace vintv::refute
