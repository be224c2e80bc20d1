#include "support/Files.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/raw_ostream.h"

#include <linux/limits.h>
#include <sys/xattr.h>
#include <unistd.h>

namespace fs = llvm::sys::fs;

namespace vintv::tool {

llvm::Expected<std::string> readFile(llvm::StringRef Path) {
  auto Buffer = llvm::MemoryBuffer::getFile(Path, /*IsText=*/false,
                                            /*RequiresNullTerminator=*/true,
                                            /*IsVolatile=*/true);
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

static llvm::Error cannotWrite(std::error_code Problem,
                               const llvm::Twine &More = "") {
  if (!Problem)
    return llvm::Error::success();
  return llvm::createStringError("cannot be written: " + Problem.message() +
                                 More);
}

/// LLVM's `createUniqueFile` would fill in each `%` in the folder's name too.
static std::error_code createDraft(llvm::StringRef Folder, unsigned Mode,
                                   int &Descriptor, std::string &Draft) {
  for (unsigned Number = 0;; ++Number) {
    Draft = (Folder + "/.vintv-" + llvm::Twine(getpid()) + "-" +
             llvm::Twine(Number))
                .str();
    std::error_code Problem = fs::openFileForWrite(
        Draft, Descriptor, fs::CD_CreateNew, fs::OF_None, Mode);
    if (Problem != std::errc::file_exists)
      return Problem;
  }
}

/// Access control lists are among them.
static bool copyAttributes(const std::string &From, const std::string &To) {
  std::string Names(XATTR_LIST_MAX, '\0'), Value(XATTR_SIZE_MAX, '\0');
  Names.resize(std::max<ssize_t>(
      0, listxattr(From.c_str(), Names.data(), Names.size())));
  for (llvm::StringRef Name : llvm::split(Names, '\0')) {
    if (Name.empty())
      continue;
    ssize_t Length =
        getxattr(From.c_str(), Name.str().c_str(), Value.data(), Value.size());
    if (Length < 0 ||
        setxattr(To.c_str(), Name.str().c_str(), Value.data(), Length, 0) != 0)
      return false;
  }
  return true;
}

/// Whether the draft could be made to differ from the file only in its
/// contents.
static bool makeAlike(const std::string &Draft, const std::string &Path,
                      const fs::file_status &Old) {
  return Old.getLinkCount() == 1 &&
         chown(Draft.c_str(), Old.getUser(), Old.getGroup()) == 0 &&
         copyAttributes(Path, Draft) &&
         !fs::setPermissions(Draft, Old.permissions());
}

/// The draft stays if the file is left half written.
static llvm::Error overwrite(const std::string &Path, llvm::StringRef Contents,
                             const std::string &Draft) {
  int Descriptor = -1;
  std::error_code Problem =
      fs::openFileForWrite(Path, Descriptor, fs::CD_OpenExisting);
  if (!Problem) {
    Problem = writeTo(Descriptor, Contents);
    if (!Problem && truncate(Path.c_str(), Contents.size()) != 0)
      Problem = {errno, std::generic_category()};
    if (Problem)
      return cannotWrite(Problem, "; its new contents are in " + Draft);
  }
  std::ignore = fs::remove(Draft);
  return cannotWrite(Problem);
}

llvm::Error writeFile(llvm::StringRef Path, llvm::StringRef Contents) {
  assert(llvm::sys::path::is_absolute(Path));
  int Descriptor = -1;
  fs::file_status Old;
  bool Exists = !fs::status(Path, Old);
  // A device or a pipe must stay what it is.
  if (Exists && !fs::is_regular_file(Old)) {
    std::error_code Problem = fs::openFileForWrite(Path, Descriptor);
    return cannotWrite(Problem ? Problem : writeTo(Descriptor, Contents));
  }

  llvm::StringRef Folder = llvm::sys::path::parent_path(Path);
  std::string Draft;
  std::error_code Problem =
      fs::create_directories(Folder, /*IgnoreExisting=*/true, fs::all_all);
  if (!Problem)
    Problem = createDraft(Folder,
                          Exists ? fs::owner_read | fs::owner_write
                                 : fs::all_read | fs::all_write,
                          Descriptor, Draft);
  if (Problem)
    return cannotWrite(Problem);
  Problem = writeTo(Descriptor, Contents);
  if (!Problem && Exists && !makeAlike(Draft, Path.str(), Old))
    return overwrite(Path.str(), Contents, Draft);
  if (!Problem)
    Problem = fs::rename(Draft, Path);
  if (Problem)
    std::ignore = fs::remove(Draft);
  return cannotWrite(Problem);
}

llvm::StringRef withoutByteOrderMark(llvm::StringRef Text) {
  Text.consume_front("\xEF\xBB\xBF");
  return Text;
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
