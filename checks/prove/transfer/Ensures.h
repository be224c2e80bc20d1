// What a call that is not followed leaves behind: its effects are applied, and
// its postcondition is taken as known.
#pragma once

#include "prove/transfer/CallEffects.h"

namespace vintv::prove {

struct CallOutcome {
  State Path;
  Value Result;
};

/// The states after the call.
/// \param Ensures May be null. The call must keep what it was inferred under.
std::vector<CallOutcome> returnFrom(AnalysisContext &Run, ProgramInfo &Shared,
                                    State Path, const OpaqueCall &Call,
                                    const Postcondition *Ensures);

} // namespace vintv::prove
