// What has become of one function's proofs since the baseline.
#pragma once

#include "support/Report.h"

#include "llvm/ADT/ArrayRef.h"

namespace vintv::tool {

/// For each function of today, its record in the baseline, or null.
std::vector<const ProofRecord *> matchRecords(llvm::ArrayRef<ProofRecord> Old,
                                              llvm::ArrayRef<ProofRecord> New);

bool hasSameCode(const ProofRecord &Old, const ProofRecord &New);
/// Where the code differs, if it does so in one short stretch.
std::optional<Location> changedPlace(const ProofRecord &Old,
                                     const ProofRecord &New);

/// Whether fewer of its claims are unknown, or fewer of its calls open. That
/// may well take a longer contract.
bool hasGained(const ProofRecord &Old, const ProofRecord &New);

// Each of these says what held before, and what holds now.

/// For accesses and termination.
std::vector<Note> lostVerdicts(const ProofRecord &Old, const ProofRecord &New);
std::optional<Note> stricterContract(const ProofRecord &Old,
                                     const ProofRecord &New);

} // namespace vintv::tool
