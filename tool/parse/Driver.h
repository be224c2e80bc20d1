// Has Clang's driver read a command that may be meant for another compiler.
#pragma once

#include "parse/Invocation.h"
#include "project/CommandWords.h"

namespace vintv::tool {

/// Fills in the settings, without the flags that Clang refuses. If the job's
/// compiler has told its widths, the target has those.
llvm::Error runDriver(const CommandLine &Command, const CompileJob &Job,
                      Invocation &Made);

} // namespace vintv::tool
