// Checks that a program is well formed, as docs/ir.md defines it: each number
// names something, each instruction has its arguments, and no path runs off the
// end of a body. Every later stage takes that for granted.
#pragma once

#include "ir/Program.h"

namespace vintv::ir {

/// One sentence for each defect, such as `f, instruction 3: no such register`.
std::vector<std::string> verify(const Program &Code);

} // namespace vintv::ir
