// The order in which functions are proved.
#pragma once

#include "prove/slice/ProgramInfo.h"

namespace vintv::prove {

/// The functions with claims in or beneath them, each after its callees. In a
/// cycle the judged functions come first, and then their callers.
std::vector<ir::FunctionId> proofOrder(ProgramInfo &Shared);

/// By function: whether no code calls it but that of its own cycle.
std::vector<bool> uncalledFunctions(const ir::Program &Code,
                                    const ir::CallGraph &Calls);

} // namespace vintv::prove
