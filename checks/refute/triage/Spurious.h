// Triage of each failing run: whether it rests on something that a run may not
// choose, such as an unchecked end or what earlier calls left behind.
#pragma once

#include "refute/Runner.h"

namespace vintv::refute {

/// It may take more runs to tell.
bool isSpurious(Runner &Runs, const FailingRun &Failing);
/// For an under-constrained run, as far as that takes no more runs.
bool isPlainlySpurious(const Runner &Runs, const FailingRun &Failing);

} // namespace vintv::refute
