// The quick look that spares most functions a transition summary.
#pragma once

#include "ir/Program.h"

namespace vintv::intervals {

/// Two variables that a loop may narrow: two that it compares, or a start and a
/// count that it halves.
struct LoopCandidate {
  uint32_t Head = 0;
  bool IsCounted = false;
  ir::Register One = 0;
  ir::Register Other = 0;
  auto operator<=>(const LoopCandidate &) const = default;
};

std::vector<LoopCandidate> loopCandidates(const ir::Program &Code,
                                          const ir::Function &Owner);

/// Whether the parameters could hold an interval.
bool mayTakeInterval(const ir::Program &Code, const ir::Function &Owner);

} // namespace vintv::intervals
