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

  auto operator<=>(const Failure &) const = default;
};

/// Something that was rightly left unchecked, and why. It fails no run, but
/// every format tells of it.
using Omission = Failure;

llvm::Expected<std::string> readFile(llvm::StringRef Path);

/// Clang names UTF-16 only in a source with a byte-order mark.
llvm::Error refuseUtf16(llvm::StringRef Text);

llvm::StringRef withoutByteOrderMark(llvm::StringRef Text);

/// Replaces the file in one step, or creates it along with its folders. It
/// keeps its owner, permissions, attributes and hard links; where a new file
/// could not, the old one is overwritten once a copy of the contents is safe.
/// \pre The path is absolute.
llvm::Error writeFile(llvm::StringRef Path, llvm::StringRef Contents);

} // namespace vintv::tool
