// Stand-ins for the unseen users of a class, who can only call what is public.
#pragma once

#include "shape/Scope.h"

namespace vintv {

/// Adds a client for each sealed class that has an entry among its methods.
void addClients(ir::Program &Code, Scope &Judged);

} // namespace vintv
