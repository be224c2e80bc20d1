// Midpoints and thirds that are worked out in floating point, such as
// `ceil((low + high) / 2.0)`. For small integers, rounding changes nothing.
#pragma once

#include "frontend/lower/LoweringPart.h"

namespace vintv::frontend {

/// A floating-point value, cut to an integer, if integers alone can give it.
/// Otherwise lowers nothing.
std::optional<Operand> exactTruncation(Lowering &In, const Expr *Real);

} // namespace vintv::frontend
