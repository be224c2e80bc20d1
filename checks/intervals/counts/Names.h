// The one rule on names: whether an integer is called like a count.
#pragma once

#include "llvm/ADT/StringRef.h"

namespace vintv::intervals::counts {

enum class CountName : uint8_t {
  No,
  /// A bare `n`, which is also the degree of a polynomial or the last row of a
  /// table. Or the count of something else: `num_bins` beside `edges`.
  Vague,
  /// `count`, `len`, `num_items`, or `vertex_count` beside `vertices`.
  Plain,
};

CountName rateName(llvm::StringRef Counter, llvm::StringRef Pointer);

} // namespace vintv::intervals::counts
