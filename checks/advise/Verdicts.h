// The report on each function and access.
#pragma once

#include "advise/Report.h"
#include "refute/Refute.h"

namespace vintv::advise {

/// Sorted by place. The instantiations of a template are merged.
std::vector<FunctionReport>
reportFunctions(const refute::AnalyzedProgram &Analyzed,
                const refute::Refutation &Refuted);

/// One for each place, however many instances a template has.
std::vector<UnjudgedFunction> listUnjudged(const ir::Program &Code,
                                           const intervals::Scope &Judged);

} // namespace vintv::advise
