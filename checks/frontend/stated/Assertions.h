// Assertions whose test a run would not see in the code: those that a build has
// turned off, and those that test in a library's unread body. An assertion that
// is plain code needs nothing from here.
#pragma once

#include "frontend/Clang.h"

namespace vintv::frontend {

class Lowering;

/// States the precondition that the statement stands for, if any.
/// \returns Whether that has also lowered the statement itself.
bool lowerAssertion(Lowering &In, const Stmt *Any);

} // namespace vintv::frontend
