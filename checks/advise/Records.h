// What a baseline keeps of each function, so that a later run can tell what has
// been lost.
#pragma once

#include "advise/Report.h"

#include "llvm/ADT/ArrayRef.h"

namespace vintv::refute {
struct AnalyzedProgram;
} // namespace vintv::refute

namespace vintv::advise {

/// One for each function in the source, with the instances of a template apart.
std::vector<ProofRecord> recordProofs(const refute::AnalyzedProgram &Analyzed,
                                      llvm::ArrayRef<FunctionReport> Reported);

/// Whether every call that keeps the terms keeps the other one too.
bool implies(llvm::ArrayRef<RecordedTerm> Terms, const RecordedTerm &Other);

} // namespace vintv::advise
