// The repair of a midpoint that overflows: `low + (high - low) / 2`.
#pragma once

#include "advise/Blame.h"
#include "advise/Report.h"

namespace vintv::advise {

/// Does nothing for other arithmetic. The repair is verified where
/// `0 <= low <= high` is proved, since it then gives the same number.
/// \param Code Is edited and then restored.
/// \param Check The check that has failed.
void repairMidpoint(ir::Program &Code, const refute::AnalyzedProgram &Analyzed,
                    refute::Point Check, Diagnostic &Warning);

} // namespace vintv::advise
