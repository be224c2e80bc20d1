// Takes from a contract the terms that no settled claim needs.
#pragma once

#include "prove/summary/Attempts.h"

namespace vintv::prove {

/// \param Conventional What the function's intervals ask in any case. These
/// stay, as far as the contract implies them.
Attempt &dropConditions(Attempts &Runs, Attempt &Best,
                        llvm::ArrayRef<ir::Form> Conventional);

Attempt &dropAssumptions(Attempts &Runs, Attempt &Best);

} // namespace vintv::prove
