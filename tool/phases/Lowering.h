// The first phase: each file becomes a unit of IR, in a process of its own.
#pragma once

#include "findings/Results.h"
#include "phases/IrFolder.h"
#include "phases/UnitStore.h"
#include "project/Exclusions.h"
#include "support/Cache.h"

namespace vintv::tool {

void lowerUnits(llvm::ArrayRef<CompileJob> Jobs, ChildLimits Limits,
                const Cache &Earlier, UnitStore &Units, Results &Found);

/// Writes the units to a folder, for `loadUnits`, and tells \p Units only which
/// files were read. A job that fails leaves its failure in place of a unit.
void emitUnits(llvm::ArrayRef<CompileJob> Jobs, ChildLimits Limits,
               const Cache &Earlier, const IrFolder &Folder, UnitStore &Units,
               Results &Found);

/// Refuses a unit whose sources have changed since it was written.
void loadUnits(llvm::ArrayRef<std::string> Files, const Exclusions &Excluded,
               ChildLimits Limits, UnitStore &Units, Results &Found);

} // namespace vintv::tool
