// Turns a failing run into a real program or input that fails.
#pragma once

#include "advise/Report.h"
#include "refute/Refute.h"

namespace vintv::advise {

/// Nothing if the entry cannot be driven from outside, or if sanitizers might
/// not see the fault.
std::optional<Reproducer> reproduce(const refute::AnalyzedProgram &Analyzed,
                                    const refute::Counterexample &Example);

} // namespace vintv::advise
