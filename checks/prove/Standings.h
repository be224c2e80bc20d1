// Combines what several runs say of the same accesses.
#pragma once

#include "prove/Prove.h"

namespace vintv {

using AccessProofs = std::map<ir::AccessId, AccessProof>;

Standing worstOf(const AccessProof &Each);
/// Keeps the better answer to each claim. What one of two sound runs does not
/// reach cannot happen, unless that run has conditions.
/// \returns Whether any answer got better.
bool keepBetter(AccessProofs &Best, const AccessProofs &Other,
                const AccessProof &IfUnreached);
void keepWorse(AccessProofs &All, const AccessProofs &Other);

} // namespace vintv
