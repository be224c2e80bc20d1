// The limits of the passes and the data structures of the IR.
#pragma once

#include <cstddef>

namespace vintv::ir::budget {

/// How many times its own size a function may gain, in copies that give each
/// loop one entry. A tangle of gotos could take exponentially many.
constexpr size_t LoopCopies = 2;

// What Linear::isModest() admits.

/// Each term adds to the cost of every later question to the solver.
constexpr size_t LinearTerms = 24;
/// Holds a sum of 64-bit values, and times Linear::LargestFactor still fits in
/// an Int.
constexpr unsigned LinearConstantBits = 72;

} // namespace vintv::ir::budget
