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

  void noteMatches(llvm::StringRef File) const { covers(File); }
  /// The globs that have matched no file given to either of those.
  std::vector<llvm::StringRef> unusedGlobs() const;

private:
  struct Exclusion {
    llvm::StringRef Glob;
    llvm::GlobPattern Pattern;
    mutable bool HasMatched = false;
  };

  std::vector<Exclusion> All;
};

} // namespace vintv::tool
