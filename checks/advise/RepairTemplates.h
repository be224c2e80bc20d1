// Edits that undo a mix-up: of two names, of two tests, of bytes and elements,
// of signs.
#pragma once

#include "advise/Edits.h"

namespace vintv::advise {

/// Only at the blamed place and in the failing function, since there are many.
std::vector<Proposal>
applyRepairTemplates(const refute::AnalyzedProgram &Analyzed,
                     const BlamedFault &Reported);

} // namespace vintv::advise
