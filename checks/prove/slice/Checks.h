// Tells a function's assertions from the tests by which it validates its input.
// Callers are meant never to fail the former, and may well fail the latter.
#pragma once

#include "ir/Program.h"

#include "llvm/ADT/DenseMap.h"

namespace vintv::prove {

/// For each branch that is an assertion, the instruction that its failure goes
/// to.
llvm::DenseMap<uint32_t, uint32_t> assertingBranches(const ir::Program &Code,
                                                     const ir::Function &Owner);

/// Whether the instruction is the `InProof` or `Maybe` by which a proof passes
/// over an `Expect`.
bool bypassesExpect(const ir::Function &Owner, const ir::Instruction &Step);

} // namespace vintv::prove
