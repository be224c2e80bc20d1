// A proof's conditions as SMT-LIB, for a solver that owes nothing to vintv.
#pragma once

#include "prove/Attempt.h"

namespace vintv::prove {

/// \pre The attempt kept its trail.
std::string certificateOf(const Attempt &Made);

} // namespace vintv::prove
