// Puts a finding into words.
#pragma once

#include "advise/Blame.h"
#include "advise/Report.h"

namespace vintv::advise {

/// The warning with its notes and its witness, but with no repair.
Diagnostic diagnose(const refute::AnalyzedProgram &Analyzed,
                    const BlamedFault &Reported);

} // namespace vintv::advise
