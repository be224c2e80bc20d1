// Tells a slip from what the code plainly means to do.
#pragma once

#include "refute/Run.h"

namespace vintv::refute {

/// Whether the fault is by design: an `at` whose exception is caught close by,
/// or an escape from a pair that the code does not treat as a fence.
/// \pre The fault comes from a detailed run.
bool isIntended(const Subject &Studied, const Fault &Found);

} // namespace vintv::refute
