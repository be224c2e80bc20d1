// Notices that files have changed on disk, by looking at them now and then.
// That needs no help from the editor, and also works for a file that is not
// there yet.
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Chrono.h"

#include <map>
#include <string>

namespace vintv::tool {

class DiskWatch {
public:
  /// \param ReadFrom When their reading began. One that is younger may have
  /// been read too early, and so counts as changed.
  void add(llvm::ArrayRef<std::string> Files, llvm::sys::TimePoint<> ReadFrom);
  bool contains(const std::string &File) const { return Stamps.contains(File); }
  /// Since the last call.
  bool hasChanged();

private:
  /// The time of the last write, the size, and the file's identity.
  using Stamp = std::tuple<llvm::sys::TimePoint<>, uint64_t, uint64_t>;
  static Stamp stampOf(const std::string &File);

  std::map<std::string, Stamp> Stamps;
};

} // namespace vintv::tool
