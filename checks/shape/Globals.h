// Which globals keep what their initializer gave them.
#pragma once

#include "shape/Scope.h"

namespace vintv {

/// Sets Scope::KeepsShape and Scope::IsUntouched.
void findSettledGlobals(const ir::Program &Code, Scope &Judged);

} // namespace vintv
