// Applies verified repairs to the sources.
#pragma once

#include "findings/Results.h"
#include "phases/UnitStore.h"

namespace vintv::tool {

/// Changes no other byte, and no file that has changed since it was parsed. A
/// repair that overlaps an earlier one is left for the next round.
/// \returns Whether a file was edited.
bool applyFixes(Results &Found, const UnitStore &Units);

} // namespace vintv::tool
