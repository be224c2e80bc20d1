// The edit from `i < n` to `i < n - 1`.
#pragma once

#include "advise/Edits.h"

namespace vintv::advise {

/// One for each such test in the function, where `n` is a variable.
std::vector<Proposal> lowerLoopBounds(const ir::Program &Code,
                                      ir::FunctionId Function);

} // namespace vintv::advise
