// The first phase: each file becomes a unit of IR, in a process of its own.
#pragma once

#include "phases/UnitStore.h"
#include "project/CompileJob.h"
#include "project/Exclusions.h"
#include "support/Files.h"

namespace vintv::tool {

void lowerUnits(llvm::ArrayRef<CompileJob> Jobs, unsigned Processes,
                UnitStore &Units, std::vector<Failure> &Failures);

/// Writes the units to a folder, for `loadUnits`. Paths are stored relative to
/// the project's root, so that another checkout can link them.
void emitUnits(llvm::ArrayRef<CompileJob> Jobs, unsigned Processes,
               const std::string &Folder, std::vector<Failure> &Failures);

/// Refuses a unit whose sources have changed since it was written.
void loadUnits(llvm::ArrayRef<std::string> Files, const Exclusions &Excluded,
               unsigned Processes, UnitStore &Units,
               std::vector<Failure> &Failures);

} // namespace vintv::tool
