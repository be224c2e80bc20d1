// Tells a concrete run which handler an exception goes to (ir/Exceptions.h). A
// proof goes to all of them.
#pragma once

#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

/// Says what is thrown, just before the code that unwinds.
void announceThrow(Lowering &In, const CXXThrowExpr *Throw);
/// \param Types As in ir/Exceptions.h.
void announceThrow(Lowering &In, StringRef Types);
/// Not 0 if the handler takes the exception.
Operand testHandler(Lowering &In, const CXXCatchStmt *Handler);
/// Marks the function if a run must not follow an exception out of it.
void markIfExceptionsStop(Lowering &In, const FunctionDecl *Function);

} // namespace vintv::frontend
