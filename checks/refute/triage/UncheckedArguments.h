// Tells an argument that nothing checks from one that a faulty guard lets
// through.
//
//   int f(const Vec &v, int n) { return sum(v, 0, n); }
//   int g(const Vec &v, int n) { return n > v.size() ? 0 : sum(v, 0, n); }
//
// Both fail for `n == v.size()`. `f` also fails for a huge `n`, so it relies on
// its caller. `g` does not, so its guard is off by one.
#pragma once

#include "refute/Runner.h"
#include "refute/triage/Suspects.h"

namespace vintv::refute {

/// Whether the fault rests on a value of this argument that the entry's caller
/// is expected to avoid. It may take more runs to tell.
bool breaksUnstatedPrecondition(Runner &Runs, const FailingRun &Failing,
                                const Draw &Input, const Suspects &All);

} // namespace vintv::refute
