// Finds the files beneath a folder.
#pragma once

#include "support/Files.h"

#include "llvm/ADT/STLFunctionalExtras.h"

#include <vector>

namespace vintv::tool {

struct FoundFile {
  /// Canonical.
  std::string Path;
  /// The way by which it was found, which may lead through links.
  std::string Spelling;
  /// Its own name starts with a dot, or that of a folder on the way.
  bool IsHidden = false;
};

struct FolderContents {
  std::vector<FoundFile> Files;
  /// Links to a folder above the one that was searched, which are not followed.
  std::vector<std::string> LinksUpward;
  std::vector<Failure> Failures;
};

/// Follows links to folders, and enters each folder once. Git's and CMake's own
/// folders are left out.
FolderContents searchFolder(const std::string &Folder,
                            llvm::function_ref<bool(llvm::StringRef)> Wanted);

} // namespace vintv::tool
