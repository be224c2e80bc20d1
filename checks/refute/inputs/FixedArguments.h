// The parameters for which every visible call passes the same whole number. A
// fault that needs another is none of theirs.
#pragma once

#include "intervals/Scope.h"
#include "refute/ConcreteValue.h"

namespace vintv::refute {

/// By the name of the input. The ends of an interval are left out, as the
/// function must be right for each valid one.
std::map<StableId, Int> fixedArguments(const ir::Program &Code,
                                       const intervals::Scope &Judged,
                                       ir::FunctionId Id);

} // namespace vintv::refute
