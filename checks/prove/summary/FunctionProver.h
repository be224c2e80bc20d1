// Proves one function from its own start, and makes its summary. It tries the
// cheaper ways first, and keeps the best answer to each claim.
#pragma once

#include "prove/summary/CallingContext.h"
#include "prove/summary/RunClaims.h"

namespace vintv::prove {

struct FunctionProof {
  Summary Found;
  std::vector<FollowedCall> Unchecked;
  /// The conditions that name something which an unseen caller vouches for.
  std::vector<ir::Form> TrustedConditions;
  std::vector<Certificate> Certificates;
  std::vector<Countermodel> Countermodels;
  /// What it establishes for the callees in which it settles an unknown claim.
  std::map<ir::FunctionId, CallingContext> Contexts;
  /// The steps of the runs that followed every call.
  uint64_t WholeProgramWork = 0;
};

struct ProofRequest {
  ir::FunctionId Function = ir::None;
  /// Whether the claims of its callees are worth following every call for.
  bool FollowsAll = true;
  bool WantsCertificates = false;
  bool IsEntry = false;
  /// What some caller is known to establish.
  CallingContext Context;
};

FunctionProof proveFunction(ProgramInfo &Shared, const ProofRequest &Wanted);

/// The conditions under which a lambda is in bounds, if the callable that it
/// recurses through holds the lambda itself. No verdict may rest on this.
std::optional<std::vector<ir::Form>> guessPrecondition(ProgramInfo &Shared,
                                                       ir::FunctionId Lambda);

/// The most that can be followed from the function.
Inlining widestInlining(ProgramInfo &Shared, ir::FunctionId Id);

} // namespace vintv::prove
