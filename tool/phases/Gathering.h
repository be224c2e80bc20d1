// Brings together the units that the command line asks for, and accounts for
// every file that is left out.
#pragma once

#include "Options.h"
#include "findings/Results.h"
#include "phases/UnitStore.h"
#include "project/Drivers.h"
#include "project/Exclusions.h"
#include "project/TidyConfig.h"

namespace vintv::tool {

/// Parses or loads them. With `--emit-ir`, they are written instead of kept.
void gatherUnits(const Options &Given, const Exclusions &Excluded,
                 TidyConfig &Config, Drivers &Compilers, UnitStore &Units,
                 Results &Found);

} // namespace vintv::tool
