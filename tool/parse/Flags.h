// Turns the command of a real build into one that only parses.
#pragma once

#include "project/CompileJob.h"

#include "llvm/Support/Error.h"

namespace vintv::tool {

/// Expands response files, drops launchers and whatever writes or reads other
/// files, turns warnings off, and adds Clang's built-in headers.
llvm::Expected<std::vector<std::string>> parsingCommand(const CompileJob &Job);

/// The include paths, made absolute, and the macros other than NDEBUG.
std::vector<std::string> includingFlags(const CompileJob &Job);

} // namespace vintv::tool
