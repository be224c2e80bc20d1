// Hashes the very bytes that Clang reads. A file that is read again afterwards
// may have been saved in between.
#pragma once

#include "parse/FileUse.h"

#include "llvm/Support/VirtualFileSystem.h"

namespace vintv::tool {

class HashingFiles : public llvm::vfs::ProxyFileSystem {
public:
  using ProxyFileSystem::ProxyFileSystem;

  llvm::ErrorOr<std::unique_ptr<llvm::vfs::File>>
  openFileForRead(const llvm::Twine &Path) override;

  llvm::ErrorOr<llvm::vfs::Status> status(const llvm::Twine &Path) override;
  bool exists(const llvm::Twine &Path) override {
    return static_cast<bool>(status(Path));
  }

  const FileUse &use() const { return Used; }

private:
  FileUse Used;
};

} // namespace vintv::tool
