// Reads compile_flags.txt as people write it.
#pragma once

#include "llvm/ADT/StringRef.h"

#include <string>
#include <vector>

namespace vintv::tool {

/// A line is one flag. Clang's own reader would also take a byte-order mark, a
/// comment or a second flag for a part of it.
std::vector<std::string> parseFlagsFile(llvm::StringRef Text);

} // namespace vintv::tool
