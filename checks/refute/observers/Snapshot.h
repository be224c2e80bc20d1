// Tells that a run has come back to a state that it was in.
#pragma once

#include "refute/interpreter/Memory.h"

namespace vintv::refute {

/// Some values, and the memory as it was.
struct StateSnapshot {
  std::vector<ConcreteValue> Roots;
  std::vector<Block> Blocks;
};

/// Whether the roots lead to a state that the earlier one stands for: the same,
/// wherever that was known. If not, what differs is made unknown, so that a
/// counter that decides nothing will not differ next time.
bool coversOrWidens(const StateSnapshot &Earlier,
                    llvm::MutableArrayRef<ConcreteValue> Roots, Memory &Now);

} // namespace vintv::refute
