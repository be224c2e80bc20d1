// Why an access is proved, conditional or open, in the terms of the source.
#pragma once

#include "prove/Attempt.h"

namespace vintv::prove {

/// For each access in bounds, a chain such as `0 <= low <= mid < v.size()`.
std::map<ir::AccessId, std::string> provingFacts(const Attempt &Made);

/// Names the cause where it is known, and the fact that would settle it.
std::string whyOpen(const ir::AccessSite &Site, const AccessOutcome &Found);

std::string whyConditional(const ir::Program &Code, ir::FunctionId Owner,
                           const Contract &Terms);

} // namespace vintv::prove
