// Runs one level of a function, and reports what it did in plain terms.
#pragma once

#include "intervals/Survey.h"
#include "prove/symbolic/ProgramInfo.h"

namespace vintv {

Survey survey(ProgramInfo &Shared, ir::FunctionId Id);

} // namespace vintv
