// Reading and writing whole files.
#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

namespace vintv::tool {

/// Something that could not be analyzed, read or written.
struct Failure {
  /// Canonical. Empty if no single file is the cause.
  std::string File;
  std::string Message;
};

llvm::Expected<std::string> readFile(llvm::StringRef Path);

/// Clang names UTF-16 only in a source with a byte-order mark.
llvm::Error refuseUtf16(llvm::StringRef Text);

/// Replaces the file in one step and keeps its permissions, or creates it along
/// with its folders.
/// \pre The path is absolute.
llvm::Error writeFile(llvm::StringRef Path, llvm::StringRef Contents);

} // namespace vintv::tool
