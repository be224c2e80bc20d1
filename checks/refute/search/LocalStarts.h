// Where under-constrained runs start: at the interval functions, at the callers
// of judged functions, and at entries that are near.
#pragma once

#include "refute/AnalyzedProgram.h"

namespace vintv::refute {

struct LocalStart {
  ir::FunctionId Function = ir::None;
  /// The effort follows what the proof has left undone near the function.
  int64_t Steps = 0;
};

/// Callees first, so that a fault is found where it needs the least.
std::vector<LocalStart> localStarts(const AnalyzedProgram &Analyzed);

} // namespace vintv::refute
