// The parameters for which every visible call passes the same literal. A run
// that starts at the function has no choice of those.
#pragma once

#include "intervals/Scope.h"
#include "refute/ConcreteValue.h"

namespace vintv::refute {

/// By parameter, unknown where the calls differ. The ends of an interval are
/// left free, as the function must be right for each valid one.
std::vector<ConcreteValue> fixedArguments(const ir::Program &Code,
                                          const intervals::Scope &Judged,
                                          ir::FunctionId Id);

} // namespace vintv::refute
