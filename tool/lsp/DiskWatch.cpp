#include "lsp/DiskWatch.h"

#include "llvm/Support/FileSystem.h"

namespace vintv::tool {

DiskWatch::Stamp DiskWatch::stampOf(const std::string &File) {
  llvm::sys::fs::file_status Status;
  if (llvm::sys::fs::status(File, Status))
    return {};
  return {Status.getLastModificationTime(), Status.getSize(),
          Status.getUniqueID().getFile()};
}

void DiskWatch::add(llvm::ArrayRef<std::string> Files,
                    llvm::sys::TimePoint<> ReadFrom) {
  for (const std::string &File : Files) {
    Stamp Now = stampOf(File);
    llvm::sys::TimePoint<> Written = std::get<0>(Now);
    bool IsYounger =
        Written > ReadFrom && Written <= std::chrono::system_clock::now();
    Stamps.try_emplace(File, IsYounger ? Stamp() : Now);
  }
}

bool DiskWatch::hasChanged() {
  bool Differs = false;
  for (auto &[File, Known] : Stamps) {
    Stamp Now = stampOf(File);
    Differs |= std::exchange(Known, Now) != Now;
  }
  return Differs;
}

} // namespace vintv::tool
