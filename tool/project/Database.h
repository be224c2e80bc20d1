// Where compiler flags come from.
#pragma once

#include "project/CompileJob.h"
#include "project/Languages.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <optional>

namespace vintv::tool {

/// A compile_commands.json or a compile_flags.txt.
class Database {
public:
  /// The path of a database that is directly in the folder.
  static std::optional<std::string> findIn(llvm::StringRef Folder);
  /// The same, or else one in the folder's `build`.
  static std::optional<std::string> findNear(llvm::StringRef Folder);
  /// Where `findNear` looks, in its order.
  static std::vector<std::string> placesNear(llvm::StringRef Folder);
  static llvm::Expected<Database> load(llvm::StringRef Path);

  /// Whether it names files, rather than giving one set of flags to all.
  bool listsFiles() const { return !CommonFlags; }
  /// Its C and C++ sources, in order.
  const std::vector<CompileJob> &jobs() const { return Jobs; }
  /// Its other entries: headers, and sources in other languages.
  const std::vector<CompileJob> &otherJobs() const { return OtherJobs; }
  /// A file that is not listed gets the flags of the most similar one.
  std::optional<CompileJob> guessJob(llvm::StringRef Source) const;

private:
  std::string Folder;
  std::optional<std::vector<std::string>> CommonFlags;
  std::vector<CompileJob> Jobs;
  std::vector<CompileJob> OtherJobs;
};

/// For a file that no database describes. C++ is C++20 unless the flags say
/// otherwise, and a standard of the other language is left out, so that one set
/// of flags serves both.
CompileJob jobWithFlags(llvm::StringRef Source, llvm::StringRef Directory,
                        llvm::ArrayRef<std::string> Flags);

} // namespace vintv::tool
