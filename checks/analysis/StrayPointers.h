// The types to which the program may form a pointer that has no object behind
// it, as `boxes + 2` may be for `Box boxes[2]`. An array within such an object
// is there only if the object is. A pointer to any other type comes from a
// variable, a field or a `new`, and needs no proof.
#pragma once

#include "ir/Program.h"

namespace vintv::analysis {

/// By type.
std::vector<bool> findStrayTypes(const ir::Program &Code);

} // namespace vintv::analysis
