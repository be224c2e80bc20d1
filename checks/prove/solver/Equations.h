// Systems of affine equalities, for Karr's analysis.
#pragma once

#include "ir/Linear.h"

#include "llvm/ADT/ArrayRef.h"

#include <vector>

namespace vintv::prove {

/// The combinations of the equalities (each says `Linear == 0`) that hold no
/// symbol but kept ones.
std::vector<Linear> projectEqualities(std::vector<Linear> Equalities,
                                      llvm::function_ref<bool(Symbol)> IsKept);

/// The combinations of the equalities that also hold on another path. There,
/// each comes to its residue, and the known equalities are 0.
std::vector<Linear> commonEqualities(llvm::ArrayRef<Linear> Equalities,
                                     llvm::ArrayRef<Linear> Residues,
                                     llvm::ArrayRef<Linear> Known);

} // namespace vintv::prove
