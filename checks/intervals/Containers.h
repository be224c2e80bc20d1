// Finds the field that holds the logical size of a project's own container. It
// is the one that the accessor asserts its index against, or else the one that
// `size()` returns beside an `operator[]`.
#pragma once

#include "analysis/Accessors.h"

namespace vintv::intervals {

/// Gives each accessor its count, and notes in the types which field counts
/// which.
void findCounts(ir::Program &Code,
                std::map<ir::FunctionId, analysis::Accessor> &Accessors);

} // namespace vintv::intervals
