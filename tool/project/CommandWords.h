// The words of a compile command, as its compiler gets them.
#pragma once

#include "project/CompileJob.h"

#include "llvm/Support/Error.h"

namespace vintv::tool {

using CommandLine = std::vector<std::string>;

/// With response files expanded, and without launchers such as ccache. It has
/// at least one word.
llvm::Expected<CommandLine> compilerWords(const CompileJob &Job);

/// For a command that compiles several sources, of which the job is for one.
void dropOtherSources(CommandLine &Words, const CompileJob &Job);

} // namespace vintv::tool
