// The limits of the analyses of a whole program.
#pragma once

#include <cstddef>

namespace vintv::analysis::budget {

/// A getter may call another, as `begin()` calls `data()`, to this depth.
constexpr unsigned DeepestGetter = 4;
/// A method with more instructions does more than assert and index.
constexpr size_t LargestAccessor = 64;

} // namespace vintv::analysis::budget
