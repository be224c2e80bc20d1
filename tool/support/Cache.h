// `--cache`: results of earlier runs, in files that any number of runs may
// share.
#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <optional>
#include <string>

namespace vintv::tool {

/// Each slot holds its latest result, so the folder does not grow with edits. A
/// result is replaced in one step, and one that is damaged or was written by
/// another build of vintv is not there.
class Cache {
public:
  /// One that keeps nothing.
  Cache() = default;
  /// Makes the folder if it is missing.
  static llvm::Expected<Cache> open(const std::string &Folder);

  bool isOn() const { return !Folder.empty(); }
  /// \param Key All else that the result depends on.
  std::optional<std::string> read(llvm::StringRef Slot,
                                  llvm::StringRef Key) const;
  /// A failure costs only time, and is not reported.
  void write(llvm::StringRef Slot, llvm::StringRef Key,
             llvm::StringRef Result) const;

private:
  std::string pathOf(llvm::StringRef Slot) const;
  std::string sealOf(llvm::StringRef Key, llvm::StringRef Result) const;

  std::string Folder;
  /// A digest of this very program.
  std::string Build;
};

} // namespace vintv::tool
