// Makes a failing run as small as it will go.
#pragma once

#include "refute/Runner.h"

namespace vintv::refute {

/// Equal for two faults that look like one.
using FaultSignature = std::tuple<FaultKind, Point, Point, Point, bool>;
FaultSignature signatureOf(const Fault &Found);

/// A run with the same fault, still not spurious, and simpler inputs.
FailingRun shrink(Runner &Runs, const FailingRun &Failing);

/// Clears NamedInput::Matters for each input whose nearest other values give
/// the same fault.
void findInputsThatMatter(Runner &Runs, FailingRun &Replayed);

} // namespace vintv::refute
