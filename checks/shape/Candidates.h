// The quick look that spares most functions a survey.
#pragma once

#include "ir/Program.h"

namespace vintv {

/// Two variables that a loop compares, and that it may narrow.
struct LoopCandidate {
  uint32_t Head = 0;
  ir::Register One = 0;
  ir::Register Other = 0;
  auto operator<=>(const LoopCandidate &) const = default;
};

std::vector<LoopCandidate> loopCandidates(const ir::Program &Code,
                                          const ir::Function &Owner);

/// Whether the parameters could hold an interval.
bool mayTakeInterval(const ir::Program &Code, const ir::Function &Owner);

} // namespace vintv
