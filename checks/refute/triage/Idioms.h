// Triage of a fault that was replayed: whether the code plainly means to do
// that.
#pragma once

#include "refute/AnalyzedProgram.h"
#include "refute/Fault.h"

namespace vintv::refute {

/// \pre The fault comes from a detailed run.
bool isIdiom(const AnalyzedProgram &Analyzed, const Fault &Found);

} // namespace vintv::refute
