// Arithmetic and comparisons on constants.
#pragma once

#include "ir/Instruction.h"

#include <optional>

namespace vintv::ir {

/// Nothing if the result is undefined.
/// \pre The operation is arithmetic, and the type an integer.
std::optional<Int> fold(Op Code, const Type &In, Int Left, Int Right);
/// \pre The operation is a comparison.
bool holds(Op Code, Int Left, Int Right);

} // namespace vintv::ir
