// Finds what a function leaves behind: its result, and the numbers, sizes and
// pointers that it is given, in terms of what they were on entry. For
//
//   int clamp(int at, int size) { return at < size ? at : size - 1; }
//
// there are two cases: `at < size, result == at` and `result == size - 1`.
#pragma once

#include "prove/Attempt.h"

namespace vintv::prove {

/// \pre The run has not given up. It gets the lemmas that the cases rest on.
Postcondition postconditionOf(ProgramInfo &Shared, Attempt &Made);

} // namespace vintv::prove
