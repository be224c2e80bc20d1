// Tells whether a fault in a guessed instance would be one with other
// arguments too.
#pragma once

#include "frontend/Clang.h"

namespace vintv::frontend {

/// Whether the instance, and the instances that it calls, use whatever depends
/// on a template argument only in ways that are known to be plain.
bool isIndependentOfGuess(const FunctionDecl *Instance);

} // namespace vintv::frontend
