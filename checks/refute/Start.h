// Where a run starts, and how much it knows of the world there.
#pragma once

#include "ir/Program.h"

namespace vintv::refute {

struct Start {
  ir::FunctionId Function = ir::None;
  /// Such a run may start at any function, and makes up all that it is not
  /// given: the objects of classes, other files' globals, and the answers of
  /// unseen code (under-constrained execution, as in UC-KLEE). Its faults pass
  /// a stricter triage. Any other run ends where it would have to guess.
  bool IsUnderconstrained = false;
};

} // namespace vintv::refute
