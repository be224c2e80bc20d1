// The report on each function and access.
#pragma once

#include "advise/Report.h"
#include "refute/Refute.h"

namespace vintv::advise {

/// Sorted by place. The instantiations of a template are merged.
std::vector<FunctionReport>
reportFunctions(const refute::AnalyzedProgram &Analyzed,
                const refute::Refutation &Refuted);

} // namespace vintv::advise
