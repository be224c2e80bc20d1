// Gathers the evidence for counts, as docs/counts.md describes it.
//
// Reader turns each function into facts, and Survey passes those from callees
// to callers. HeldCounts then chooses the counts of fields and globals, and
// ParameterCounts those of parameters. Both ask Usage what the indexes say.
#pragma once

#include "intervals/Scope.h"

namespace vintv::intervals::counts {

/// Fills Scope::Counted. The counts that directives have put there stay.
/// \pre The interval functions are known.
void gatherCounts(const ir::Program &Code, Scope &Judged);

} // namespace vintv::intervals::counts
