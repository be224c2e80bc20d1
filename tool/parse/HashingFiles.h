// Hashes the very bytes that Clang reads. A file that is read again afterwards
// may have been saved in between.
#pragma once

#include "llvm/Support/VirtualFileSystem.h"

#include <map>

namespace vintv::tool {

class HashingFiles : public llvm::vfs::ProxyFileSystem {
public:
  using ProxyFileSystem::ProxyFileSystem;

  llvm::ErrorOr<std::unique_ptr<llvm::vfs::File>>
  openFileForRead(const llvm::Twine &Path) override;

  /// Of the last reading of each file, by the name that Clang gave.
  const std::map<std::string, uint64_t> &hashes() const { return Hashes; }
  /// The names by which Clang has looked in vain.
  const std::vector<std::string> &missed() const { return Missed; }

private:
  std::vector<std::string> Missed;
  std::map<std::string, uint64_t> Hashes;
};

} // namespace vintv::tool
