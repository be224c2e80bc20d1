// How a function tests the two parameters that are taken for its ends.
#pragma once

#include "intervals/Scope.h"

namespace vintv::refute {

struct EndTests {
  /// Some branch depends on both.
  bool Together = false;
  /// Some branch depends on this one, and on no element or recursive result.
  bool LowAlone = false;
  bool HighAlone = false;
};

/// \pre Each end is a parameter.
EndTests findEndTests(const ir::Program &Code, const ir::CallGraph &Calls,
                      ir::FunctionId Id, const intervals::Interval &Ends);

} // namespace vintv::refute
