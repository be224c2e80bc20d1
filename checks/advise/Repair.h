// Repairs that were verified: proved, ending, and skipping no work.
#pragma once

#include "advise/Blame.h"
#include "advise/Report.h"

namespace vintv {

/// Adds the repair to the warning or, if several differ in meaning, a note for
/// each. The program, which the subject refers to, is edited and then restored.
void addRepairs(ir::Program &Code, const refute::Subject &Studied,
                const Finding &Reported, Diagnostic &Warning);

} // namespace vintv
