// The functions that may reach unseen code where no symbolic run shows it.
#pragma once

#include "ir/CallGraph.h"

namespace vintv {

/// Those whose address is taken in or beneath the unfollowed functions, and the
/// lambdas whose closures are returned to unseen callers.
std::vector<ir::FunctionId>
codeHandedOut(const ir::Program &Code, const ir::CallGraph &Calls,
              const std::vector<ir::FunctionId> &Unfollowed);

} // namespace vintv
