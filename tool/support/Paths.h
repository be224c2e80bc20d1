// Files go by their canonical absolute path, until they are shown or stored.
#pragma once

#include "llvm/ADT/StringRef.h"

#include <string>

namespace vintv::tool {

/// Resolves a relative path against \p Base, or else the working directory.
/// The file need not exist.
std::string canonicalPath(llvm::StringRef Path, llvm::StringRef Base = {});

std::string joinPath(llvm::StringRef Folder, llvm::StringRef Name);

bool isBeneath(llvm::StringRef Path, llvm::StringRef Folder);

/// The top of the git work tree that holds the working directory, or else the
/// working directory.
const std::string &projectRoot();

/// Relative to the working directory, if it is beneath it.
std::string displayPath(llvm::StringRef Path);

/// Relative to the project's root, if it is beneath it.
std::string projectPath(llvm::StringRef Path);

} // namespace vintv::tool
