// Runs another program for what it prints.
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <chrono>
#include <string>

namespace vintv::tool {

/// Gives its standard output and standard error together. It runs in `/` and in
/// the C locale, without input and without the \p Hidden variables. The error
/// of one that takes too long has the code `timed_out`, and what it has started
/// is killed with it.
/// \param Command Starts with an absolute path.
llvm::Expected<std::string> outputOf(llvm::ArrayRef<std::string> Command,
                                     llvm::ArrayRef<const char *> Hidden,
                                     std::chrono::seconds Timeout);

} // namespace vintv::tool
