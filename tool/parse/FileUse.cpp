#include "parse/FileUse.h"

#include "support/Paths.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::tool {

bool isOfSystem(llvm::StringRef Path) {
  return isBeneath(Path, "/usr/include") || isBeneath(Path, "/usr/lib");
}

std::vector<std::string> filesToWatch(const FileUse &Used,
                                      const CompileJob &Job, bool Compiles) {
  std::vector<std::string> Files;
  for (const auto &[Name, WasThere] : Used.Exists)
    if (Used.Hashes.contains(Name) || (!WasThere && !Compiles))
      Files.push_back(canonicalPath(Name, Job.Directory));
  llvm::erase_if(Files, isOfSystem);
  return Files;
}

} // namespace vintv::tool
