// Checks that a program is well formed, as docs/ir.md defines it: each number
// names something, each instruction has its arguments, and no path runs off the
// end of a body. Every later stage takes that for granted.
#pragma once

#include "ir/Program.h"

#include "llvm/ADT/StringRef.h"

namespace vintv::ir {

/// One sentence for each defect, such as `f, instruction 3: no such register`.
std::vector<std::string> verify(const Program &Code);
/// The same for one function, while the rest may still be under construction.
std::vector<std::string> verify(const Program &Code, const Function &Owner);

/// If the environment sets `VINTV_VERIFY_IR`, as the tests do, ends the process
/// on a defect and names the stage that left it. Otherwise does nothing.
void verifyAfter(llvm::StringRef Stage, const Program &Code);
void verifyAfter(llvm::StringRef Stage, const Program &Code,
                 const Function &Owner);

} // namespace vintv::ir
