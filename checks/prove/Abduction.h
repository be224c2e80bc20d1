// From a goal that could not be shown to a condition on entry that shows it.
#pragma once

#include "prove/Attempt.h"

namespace vintv::prove {

/// What the conditions are to bring about.
enum class Aim : uint8_t { SafeAccesses, ProperIntervals, KeptAssertions };

/// \param OnlyTrusted Whether each condition must be a caller's to keep.
std::vector<ir::Form> abduce(Attempt &Failed, Aim Wanted, bool OnlyTrusted);

bool canHoldTogether(llvm::ArrayRef<ir::Form> Conditions);

bool implies(std::vector<ir::Form> Conditions, const ir::Form &Consequence);

/// Drops each condition that the others imply.
std::vector<ir::Form> withoutImplied(std::vector<ir::Form> Conditions);

/// The accesses with a failed goal for which no condition on the inputs is
/// found.
std::set<ir::AccessId> accessesBeyondContracts(Attempt &Failed,
                                               bool OnlyTrusted);

} // namespace vintv::prove
