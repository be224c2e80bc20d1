// Edits that undo a mix-up: of two names, of bytes and elements, of signs.
#pragma once

#include "advise/Edits.h"

namespace vintv {

/// Only at the blamed place and in the failing function, since there are many.
std::vector<Edit> applyRepairTemplates(const refute::Subject &Studied,
                                       const Finding &Reported);

} // namespace vintv
