// The library's own exceptions, as a concrete run makes them.
#include "frontend/library/Exact.h"

namespace vintv::frontend::library {

ExactModel exactExceptionCall(Lowering &In, const CallParts &Call) {
  if (!isConstruction(Call) || !isStandard(Call.Callee) ||
      !isOneOf(classNameOf(classOf(Call)),
               {"logic_error", "runtime_error", "domain_error",
                "invalid_argument", "length_error", "out_of_range",
                "overflow_error", "range_error", "underflow_error"}))
    return {};
  // It only copies its message, which a run does not follow.
  return [&In, &Call](Lowered) {
    In.Out.clobber(In.Types.of(classOf(Call)), Call.Place, "an exception");
    return Call.Place;
  };
}

} // namespace vintv::frontend::library
