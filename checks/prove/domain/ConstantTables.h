// The values in a constant table of integers, which need no contract.
#pragma once

#include "ir/Program.h"
#include "prove/solver/Symbols.h"

#include <optional>

namespace vintv::prove {

/// Nothing unless the global is a constant array of integers whose initializer
/// only stores literals. The range takes in 0, with which every global starts.
/// \param Field Of a table of records, or None.
std::optional<Range> valuesInTable(const ir::Program &Code, ir::GlobalId Id,
                                   uint32_t Field);
/// The position of the first zero, if the global is such an array and has one.
std::optional<Int> firstZeroInTable(const ir::Program &Code, ir::GlobalId Id);

} // namespace vintv::prove
