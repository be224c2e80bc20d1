// Runs one level of a function, and reports what it did in plain terms.
#pragma once

#include "prove/symbolic/Index.h"
#include "shape/Survey.h"

namespace vintv {

Survey survey(Index &Shared, ir::FunctionId Id);

} // namespace vintv
