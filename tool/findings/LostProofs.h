// `--keep-proofs`: one finding for each change that has cost proofs.
#pragma once

#include "findings/Results.h"

#include "llvm/ADT/ArrayRef.h"

namespace vintv::tool {

struct LostProofs {
  std::vector<Diagnostic> Findings;
  /// The functions that were recorded under other options, and so not compared.
  size_t Incomparable = 0;
};

/// \param Warnings The new findings. A change that has one gets no second.
/// \pre The new records are merged.
LostProofs findLostProofs(llvm::ArrayRef<ProofRecord> Old,
                          llvm::ArrayRef<ProofRecord> New,
                          llvm::ArrayRef<ReportedWarning> Warnings);

} // namespace vintv::tool
