// Which globals only the judged code uses, such as a memo table.
#pragma once

#include "intervals/Scope.h"

namespace vintv::intervals {

/// See Scope::IsPrivateToJudged.
std::vector<bool> findPrivateGlobals(const ir::Program &Code,
                                     const Scope &Judged);
} // namespace vintv::intervals
