// Which templates are worth instantiating. A wrong yes only costs time, since
// `intervals` decides from the IR what is an interval function.
#pragma once

#include "frontend/Clang.h"

namespace vintv::frontend {

/// Whether it recurses on two values that it relates, or has a loop that moves
/// two of them together, halves one, or runs one parameter up to another.
bool looksLikeIntervalFunction(const FunctionDecl *Pattern);

} // namespace vintv::frontend
