// The under-constrained search from one function, which need be no entry.
#pragma once

#include "refute/search/Shrink.h"

namespace vintv::refute {

/// One failing run for each fault that is not among the known ones.
std::vector<FailingRun>
searchLocally(Runner &Runs, int64_t Steps,
              llvm::function_ref<bool(const Fault &)> IsKnown,
              llvm::ArrayRef<Point> LeftOut = {});

} // namespace vintv::refute
