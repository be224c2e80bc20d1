#include "support/Files.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/raw_ostream.h"

namespace fs = llvm::sys::fs;

namespace vintv::tool {

llvm::Expected<std::string> readFile(llvm::StringRef Path) {
  auto Buffer = llvm::MemoryBuffer::getFile(Path);
  if (!Buffer)
    return llvm::createStringError("cannot be read: " +
                                   Buffer.getError().message());
  return (*Buffer)->getBuffer().str();
}

static std::error_code writeTo(int Descriptor, llvm::StringRef Contents) {
  llvm::raw_fd_ostream Out(Descriptor, /*shouldClose=*/true);
  Out << Contents;
  Out.close();
  std::error_code Problem = Out.error();
  Out.clear_error();
  return Problem;
}

static std::error_code replace(llvm::StringRef Path, llvm::StringRef Contents) {
  int Descriptor = -1;
  fs::file_status Old;
  bool Exists = !fs::status(Path, Old);
  // A device or a pipe must stay what it is.
  if (Exists && !fs::is_regular_file(Old)) {
    std::error_code Problem = fs::openFileForWrite(Path, Descriptor);
    return Problem ? Problem : writeTo(Descriptor, Contents);
  }

  llvm::StringRef Folder = llvm::sys::path::parent_path(Path);
  if (std::error_code Problem =
          fs::create_directories(Folder, /*IgnoreExisting=*/true, fs::all_all))
    return Problem;
  llvm::SmallString<256> Draft;
  if (std::error_code Problem =
          fs::createUniqueFile(Folder + "/.vintv-%%%%%%%%", Descriptor, Draft))
    return Problem;
  std::error_code Problem = writeTo(Descriptor, Contents);
  if (!Problem && Exists)
    Problem = fs::setPermissions(Draft, Old.permissions());
  if (!Problem)
    Problem = fs::rename(Draft, Path);
  if (Problem)
    std::ignore = fs::remove(Draft);
  return Problem;
}

llvm::Error writeFile(llvm::StringRef Path, llvm::StringRef Contents) {
  assert(llvm::sys::path::is_absolute(Path));
  if (std::error_code Problem = replace(Path, Contents))
    return llvm::createStringError("cannot be written: " + Problem.message());
  return llvm::Error::success();
}

llvm::Error refuseUtf16(llvm::StringRef Text) {
  // With no mark, every other byte of ASCII text is zero.
  llvm::StringRef Start = Text.take_front(256);
  if (Start.starts_with("\xFF\xFE") || Start.starts_with("\xFE\xFF") ||
      Start.count('\0') > Start.size() / 3)
    return llvm::createStringError(
        "is in UTF-16 or UTF-32, or is not text; save it as UTF-8");
  return llvm::Error::success();
}

} // namespace vintv::tool
