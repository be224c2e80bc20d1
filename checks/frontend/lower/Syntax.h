// Small questions about the AST that several parts of lowering ask.
#pragma once

#include "frontend/Clang.h"
#include "ir/Instruction.h"

namespace vintv::frontend {

/// The expression behind the nodes that do not affect the IR.
const Expr *stripped(const Expr *Any);
/// Nothing unless the operator is arithmetic or a comparison other than `<=>`.
std::optional<ir::Op> operationOf(BinaryOperatorKind Kind);

} // namespace vintv::frontend
