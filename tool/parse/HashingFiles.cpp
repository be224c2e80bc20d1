#include "parse/HashingFiles.h"

#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/xxhash.h"

namespace vfs = llvm::vfs;

namespace vintv::tool {
namespace {

class HashingFile : public vfs::File {
public:
  HashingFile(std::unique_ptr<vfs::File> Real, std::string Path,
              std::map<std::string, uint64_t> &Hashes)
      : Real(std::move(Real)), Path(std::move(Path)), Hashes(Hashes) {}

  llvm::ErrorOr<vfs::Status> status() override { return Real->status(); }
  llvm::ErrorOr<std::string> getName() override { return Real->getName(); }
  std::error_code close() override { return Real->close(); }

  llvm::ErrorOr<std::unique_ptr<llvm::MemoryBuffer>>
  getBuffer(const llvm::Twine &Name, int64_t Size, bool NeedsNull,
            bool) override {
    // A copy, since a file that is mapped would change under the parser.
    auto Buffer = Real->getBuffer(Name, Size, NeedsNull, /*IsVolatile=*/true);
    if (Buffer)
      Hashes[Path] = llvm::xxh3_64bits((*Buffer)->getBuffer());
    return Buffer;
  }

private:
  std::unique_ptr<vfs::File> Real;
  std::string Path;
  std::map<std::string, uint64_t> &Hashes;
};

} // namespace

llvm::ErrorOr<std::unique_ptr<vfs::File>>
HashingFiles::openFileForRead(const llvm::Twine &Path) {
  auto Real = ProxyFileSystem::openFileForRead(Path);
  Used.Exists[Path.str()] = static_cast<bool>(Real);
  if (!Real)
    return Real;
  return std::unique_ptr<vfs::File>(
      std::make_unique<HashingFile>(std::move(*Real), Path.str(), Used.Hashes));
}

llvm::ErrorOr<vfs::Status> HashingFiles::status(const llvm::Twine &Path) {
  llvm::ErrorOr<vfs::Status> Found = ProxyFileSystem::status(Path);
  Used.Exists[Path.str()] = static_cast<bool>(Found);
  return Found;
}

} // namespace vintv::tool
