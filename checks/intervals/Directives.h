// The comment `vintv: reach high + 1`, which widens an interval's claim.
#pragma once

#include "intervals/Scope.h"

namespace vintv::intervals {

/// Applies the directives of all functions, and lists the malformed ones.
void applyDirectives(const ir::Program &Code, Scope &Judged);

} // namespace vintv::intervals
