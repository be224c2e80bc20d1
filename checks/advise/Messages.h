// Puts a finding into words.
#pragma once

#include "advise/Blame.h"
#include "advise/Report.h"

namespace vintv {

/// The warning with its notes and its witness, but with no repair.
Diagnostic diagnose(const refute::Subject &Studied, const Finding &Reported);

/// What the function needs of its callers, in the words of its source.
std::vector<std::string> describeNeeds(const refute::Subject &Studied,
                                       ir::FunctionId Id);

} // namespace vintv
