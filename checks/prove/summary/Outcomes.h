// The final answer to each claim: the worst over all the ways to it.
#pragma once

#include "prove/summary/Summary.h"

namespace vintv::prove {

class Outcomes {
public:
  /// No caller has a say in this way to the claim any more.
  void add(ClaimId Id, const Claim &Final);
  /// The same, where the callers are not seen.
  /// \param LimitsSizes As in Summary.
  void addAtEntry(ClaimId Id, Claim Final, bool LimitsSizes);
  bool has(ClaimId Id) const { return All.contains(Id); }
  bool isUnknown(ClaimId Id) const {
    return has(Id) && All.at(Id).Status == ProofStatus::Unknown;
  }
  bool isConditional(ClaimId Id) const {
    return has(Id) && !isUnknown(Id) &&
           All.at(Id).Status != ProofStatus::Proved;
  }
  /// The functions whose addresses have escaped since the last call.
  std::vector<ir::FunctionId> takeEscaped() {
    return std::exchange(Escaped, {});
  }

  /// For when every function has its summary.
  void resolveLateCalls(const SummaryTable &Summaries);
  /// Makes the accesses in and beneath a function stand no better than the
  /// calls that must keep its assertions.
  void restOnAssertions(ir::FunctionId Id, const Claims &Beneath);
  /// Fills in the accesses, the terminations and the open calls.
  void report(const ir::Program &Code, const Scope &Judged, Proofs &Made) const;

private:
  Claims All;
  /// The accesses that are latent at a call which was not followed.
  std::set<ir::AccessId> UncheckedArrows;
  std::vector<ir::FunctionId> Escaped;
};

} // namespace vintv::prove
