// Decides what `UseKept` means, which takes the whole program.
//
//   FILE *out = open_memstream(&text, &size);   // keep streams
//   fflush(out);                                // use-kept streams
//
// Here `fflush` writes `size`. In a program with no `Keep` it writes nothing.
#pragma once

#include "ir/Program.h"

namespace vintv::link {

/// Leaves no `Keep` or `UseKept` in the program.
void resolveKeepers(ir::Program &Code);

} // namespace vintv::link
