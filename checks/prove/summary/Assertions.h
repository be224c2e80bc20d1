// What a function asserts of its inputs, as conditions that bind its callers.
// One level of it is run, and the last test on each path that fails an
// assertion is negated. In
//
//   if (low > high) return 0;
//   assert(high < size);
//
// that gives `high < size`, for the calls that have `low <= high`.
//
// No proof rests on these. They can only open a call.
#pragma once

#include "prove/slice/ProgramInfo.h"

namespace vintv::prove {

/// For each judged function that has any.
std::map<ir::FunctionId, std::vector<Assertion>>
findAssertions(ProgramInfo &Shared);

} // namespace vintv::prove
