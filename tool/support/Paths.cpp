#include "support/Paths.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

namespace vintv::tool {

static const std::string &workingDirectory() {
  static const std::string Folder = [] {
    llvm::SmallString<256> Real;
    return fs::real_path(".", Real) ? std::string("/") : std::string(Real);
  }();
  return Folder;
}

std::string joinPath(llvm::StringRef Folder, llvm::StringRef Name) {
  llvm::SmallString<256> Joined = Folder;
  path::append(Joined, Name);
  return std::string(Joined);
}

std::string canonicalPath(llvm::StringRef Path, llvm::StringRef Base) {
  llvm::SmallString<256> Absolute = Path, Real;
  if (!path::is_absolute(Path))
    Absolute = joinPath(Base.empty() ? workingDirectory() : Base, Path);
  if (!fs::real_path(Absolute, Real))
    return std::string(Real);
  path::remove_dots(Absolute, /*remove_dot_dot=*/true);
  return std::string(Absolute);
}

bool isBeneath(llvm::StringRef Path, llvm::StringRef Folder) {
  return Path.consume_front(Folder.rtrim('/')) && Path.starts_with("/");
}

const std::string &projectRoot() {
  static const std::string Root = [] {
    for (llvm::StringRef Folder = workingDirectory(); !Folder.empty();
         Folder = path::parent_path(Folder))
      if (fs::exists(joinPath(Folder, ".git")))
        return Folder.str();
    return workingDirectory();
  }();
  return Root;
}

static std::string relativeTo(llvm::StringRef Path, llvm::StringRef Folder) {
  if (isBeneath(Path, Folder))
    Path = Path.drop_front(Folder.rtrim('/').size() + 1);
  return Path.str();
}

std::string displayPath(llvm::StringRef Path) {
  return Path == workingDirectory() ? "."
                                    : relativeTo(Path, workingDirectory());
}

std::string projectPath(llvm::StringRef Path) {
  return relativeTo(Path, projectRoot());
}

} // namespace vintv::tool
