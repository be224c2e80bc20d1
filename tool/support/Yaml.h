// Finds the damage that LLVM's readers of YAML and JSON pass over: they stop at
// an error or after one document, and keep what they have read until then.
#pragma once

#include "llvm/ADT/StringRef.h"

#include <string>

namespace vintv::tool {

/// Such as "line 3: Could not find closing ]!". Empty if the text is at most
/// one whole document, in which no mapping has a key twice.
std::string findSyntaxError(llvm::StringRef Text);

} // namespace vintv::tool
