// The files that `--exclude` names.
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/GlobPattern.h"

#include <string>
#include <vector>

namespace vintv::tool {

class Exclusions {
public:
  /// The globs must outlive the result.
  static llvm::Expected<Exclusions> of(llvm::ArrayRef<std::string> Globs);

  /// A glob may match the file or a folder above it: an absolute one by the
  /// whole path, another by any tail of the path from the project's root.
  bool covers(llvm::StringRef File) const;

private:
  std::vector<llvm::GlobPattern> Absolute;
  std::vector<llvm::GlobPattern> Relative;
};

} // namespace vintv::tool
