// Which globals keep what their initializer gave them.
#pragma once

#include "analysis/Modification.h"
#include "ir/CallGraph.h"

namespace vintv::analysis {

/// By global: the most that any code but its initializer does to it. A global
/// with no visible initializer counts as changed in every way.
std::vector<Modification> findGlobalModifications(const ir::Program &Code,
                                                  const ir::CallGraph &Calls);

} // namespace vintv::analysis
