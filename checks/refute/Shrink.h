// Makes a failing run as small as it will go.
#pragma once

#include "refute/Runner.h"

namespace vintv::refute {

/// Equal for two faults that look like one.
using Signature = std::tuple<FaultKind, Point, Point, Point, bool>;
Signature signatureOf(const Fault &Found);

/// A run with the same fault, still with no excuse, and simpler inputs.
Trial shrink(Runner &Runs, Trial Failing);

} // namespace vintv::refute
