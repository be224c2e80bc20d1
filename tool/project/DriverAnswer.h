// Reads what GCC, or a compiler like it, prints for `-E -dM -v`.
#pragma once

#include "project/Toolchain.h"

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

namespace vintv::tool {

/// \param BuiltinFolder Has the compiler's own <stddef.h> and intrinsics, which
/// only it can read. Clang's folder takes its place in the search.
llvm::Expected<Toolchain> readDriverAnswer(llvm::StringRef Answer,
                                           llvm::StringRef BuiltinFolder);

} // namespace vintv::tool
