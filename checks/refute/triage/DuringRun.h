// Triage while a run goes on: idioms at which it is abandoned, since going on
// would lead to a false warning.
#pragma once

#include "refute/interpreter/MachineState.h"

namespace vintv::refute {

/// Whether an access outside its array is one that C programs make on purpose.
bool isIdiomaticOverrun(const MachineState &State, const AccessEvent &Access);

/// Whether the access names a container, and not some pointer into one.
bool indexesContainerItself(const ir::Program &Code, Point Access);

} // namespace vintv::refute
