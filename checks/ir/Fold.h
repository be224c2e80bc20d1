// Arithmetic and comparisons on known integers, for every stage that needs
// them.
#pragma once

#include "ir/Instruction.h"

#include <optional>

namespace vintv::ir {

/// The result before it is fitted to the type, so that a caller can see an
/// overflow or a wrap-around. A left shift has already dropped its high bits.
/// Nothing for a division by 0 or a shift by a bad count.
/// \pre The operation is arithmetic, and the type an integer.
std::optional<Int> exactResult(Op Code, const Type &In, Int Left, Int Right);
/// The result in the type. Nothing if it is undefined.
/// \pre The operation is arithmetic, and the type an integer.
std::optional<Int> fold(Op Code, const Type &In, Int Left, Int Right);
/// \pre The operation is a comparison.
bool holds(Op Code, Int Left, Int Right);

} // namespace vintv::ir
