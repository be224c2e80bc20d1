// Where a run that may assume keeps a cell that it would otherwise lose. Each
// assumption goes into the journal, and from there into the contract.
#pragma once

#include "prove/domain/AnalysisContext.h"

namespace vintv::prove {

/// Each of these is false if the run may not assume it, or the contract would
/// have no words for it.

/// \param Term Says who acts. Its subject is filled in.
/// \param Doubt Set for a call that visible code gives reason to doubt.
bool assumeUnchanged(AnalysisContext &Run, Assumption Term, LocationId Cell,
                     const UnmetRequirement &Doubt);
/// \pre The two have different roots.
bool assumeApart(AnalysisContext &Run, LocationId Cell, LocationId Written);
bool assumeAllocates(AnalysisContext &Run, std::string Allocator);

} // namespace vintv::prove
