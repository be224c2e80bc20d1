#include "support/Cache.h"

#include "support/Paths.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/raw_ostream.h"
#include "llvm/Support/xxhash.h"

namespace fs = llvm::sys::fs;

namespace vintv::tool {

static std::string digestOf(llvm::StringRef Bytes) {
  llvm::XXH128_hash_t Hash =
      llvm::xxh3_128bits(llvm::arrayRefFromStringRef(Bytes));
  return llvm::utohexstr(Hash.high64, /*LowerCase=*/true, /*Width=*/16) +
         llvm::utohexstr(Hash.low64, /*LowerCase=*/true, /*Width=*/16);
}

llvm::Expected<Cache> Cache::open(const std::string &Folder) {
  std::error_code Problem = fs::create_directories(Folder);
  if (!Problem && !fs::is_directory(Folder))
    Problem = std::make_error_code(std::errc::not_a_directory);
  if (Problem)
    return llvm::createStringError("cannot be used as a cache: " +
                                   Problem.message());
  auto Program = llvm::MemoryBuffer::getFile("/proc/self/exe", /*IsText=*/false,
                                             /*RequiresNullTerminator=*/false);
  if (!Program)
    return llvm::createStringError(
        "cannot be used as a cache, since vintv cannot read "
        "its own program: " +
        Program.getError().message());
  Cache Opened;
  Opened.Folder = Folder;
  Opened.Build = digestOf((*Program)->getBuffer());
  return Opened;
}

std::string Cache::pathOf(llvm::StringRef Slot) const {
  return joinPath(Folder, digestOf(Slot) + ".vintv");
}

std::string Cache::sealOf(llvm::StringRef Key, llvm::StringRef Result) const {
  return digestOf(Build + digestOf(Key) + digestOf(Result));
}

std::optional<std::string> Cache::read(llvm::StringRef Slot,
                                       llvm::StringRef Key) const {
  if (!isOn() || !fs::is_regular_file(pathOf(Slot)))
    return std::nullopt;
  // A copy, since a file that is mapped could change after it has been checked.
  auto File = llvm::MemoryBuffer::getFile(pathOf(Slot), /*IsText=*/false,
                                          /*RequiresNullTerminator=*/true,
                                          /*IsVolatile=*/true);
  if (!File)
    return std::nullopt;
  auto [Seal, Result] = (*File)->getBuffer().split('\n');
  return Seal == sealOf(Key, Result) ? std::optional(Result.str())
                                     : std::nullopt;
}

void Cache::write(llvm::StringRef Slot, llvm::StringRef Key,
                  llvm::StringRef Result) const {
  if (isOn())
    llvm::consumeError(
        llvm::writeToOutput(pathOf(Slot), [&](llvm::raw_ostream &Out) {
          Out << sealOf(Key, Result) << '\n' << Result;
          Out.flush();
          return llvm::Error::success();
        }));
}

} // namespace vintv::tool
