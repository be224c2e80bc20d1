// GNU inline assembly, which does what its operands and clobbers say.
#pragma once

#include "frontend/Clang.h"

namespace vintv::frontend {

class Lowering;

void lowerAssembly(Lowering &In, const GCCAsmStmt *Assembly);

} // namespace vintv::frontend
