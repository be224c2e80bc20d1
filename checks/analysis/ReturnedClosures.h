// A lambda can reach unseen code by its type alone, with no address taken.
#pragma once

#include "ir/CallGraph.h"

namespace vintv::analysis {

/// The lambdas whose closures may be returned to unseen callers.
std::vector<ir::FunctionId> returnedClosures(const ir::Program &Code,
                                             const ir::CallGraph &Calls);

} // namespace vintv::analysis
