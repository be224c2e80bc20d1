// The limits of the passes and the data structures of the IR.
#pragma once

#include <cstddef>

namespace vintv::ir::budget {

/// How often overlapping loops are untangled in one function. Each round takes
/// a pass over the body, and only `goto` needs any.
constexpr unsigned LoopNestingRounds = 64;

// What Linear::isModest() admits.

/// Each term adds to the cost of every later question to the solver.
constexpr size_t LinearTerms = 24;
/// Holds a sum of 64-bit values, and times Linear::LargestFactor still fits in
/// an Int.
constexpr unsigned LinearConstantBits = 72;

} // namespace vintv::ir::budget
