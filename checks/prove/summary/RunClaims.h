// From the journal of one run to the claims of its function.
#pragma once

#include "prove/Attempt.h"

namespace vintv::prove {

struct RunClaims {
  Claims Shown;
  /// Calls of functions that have no summary yet, as happens in a large cycle.
  std::vector<FollowedCall> Unchecked;
  /// Stands for a claim that the run does not reach.
  Claim IfUnreached;
};

/// Where the run fails to show a claim of a function that it has followed, the
/// claim is as that function's summary has it, with an open call.
RunClaims claimsOf(ProgramInfo &Shared, const Attempt &Made);

/// Says that the call is not shown to keep the callee's contract.
/// \param Detail Ends the sentence.
UnmetRequirement unmetAt(ProgramInfo &Shared, const FollowedCall &Call,
                         const std::string &Detail);

} // namespace vintv::prove
