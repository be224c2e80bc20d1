// The edit from `v[j] > x && j >= 0` to `j >= 0 && v[j] > x`.
#pragma once

#include "advise/Edits.h"

namespace vintv::advise {

/// Puts the test that follows the failing access before it. Empty if the access
/// is no part of such a pair of tests.
Proposal swapGuards(const ir::Program &Code, refute::Point Access);

} // namespace vintv::advise
