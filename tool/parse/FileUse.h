// What a parse has asked of the disk.
#pragma once

#include "project/CompileJob.h"

#include "llvm/ADT/StringRef.h"

#include <map>

namespace vintv::tool {

/// The files go by the names that Clang gave.
struct FileUse {
  /// Of the last reading of each file.
  std::map<std::string, uint64_t> Hashes;
  /// For each file or folder that it looked for, whether that was there.
  std::map<std::string, bool> Exists;
};

bool isOfSystem(llvm::StringRef Path);

/// The canonical paths of those that were read, but for the system's headers.
/// If the file does not compile, also of those that were looked for in vain.
std::vector<std::string> filesToWatch(const FileUse &Used,
                                      const CompileJob &Job, bool Compiles);

} // namespace vintv::tool
