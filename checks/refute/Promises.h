// Tells a fault of the code from a promise that an unseen caller broke.
#pragma once

#include "refute/Runner.h"

namespace vintv::refute {

/// Whether the fault rests on something that a failing run may not choose: an
/// unchecked end or count, what earlier calls left behind, or that unseen code
/// lets the run go on.
bool isExcused(Runner &Runs, const Trial &Failing);

} // namespace vintv::refute
