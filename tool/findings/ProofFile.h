// The part of a baseline that records proofs.
#pragma once

#include "support/Json.h"
#include "support/Report.h"

#include "llvm/Support/Error.h"

namespace vintv::tool {

/// Sorts the records by their places, and makes one of those that share a
/// place, as the instances of a template do.
void mergeRecords(std::vector<ProofRecord> &Records);

/// Leaves out the functions that have nothing to lose.
/// \pre They are merged.
Json writeProofs(llvm::ArrayRef<ProofRecord> Records);

/// A record's place is then only its path from the root.
llvm::Expected<std::vector<ProofRecord>> readProofs(const Json &Written);

} // namespace vintv::tool
