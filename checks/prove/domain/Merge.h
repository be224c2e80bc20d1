// Keeping the number of paths down.
#pragma once

#include "prove/domain/AnalysisContext.h"

namespace vintv::prove {

/// Unites the paths that can be united with no loss, and then the most alike,
/// until there are no more than the limit.
void mergePaths(AnalysisContext &Run, States &Paths, size_t Limit,
                llvm::ArrayRef<Linear> Anchors, ContextId Context);

} // namespace vintv::prove
