// A lowered source file, and how it is stored between the two phases.
#pragma once

#include "ir/Program.h"

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

namespace vintv::link {

struct LoweredUnit {
  std::string Source;
  /// Where the build puts the compiled file, if known. It tells which units
  /// belong to one target.
  std::string Object;
  /// Of the text of each of Code.Files, as it was lowered.
  std::vector<uint64_t> FileHashes;
  /// What another program needs in order to include the source.
  std::vector<std::string> IncludingFlags;
  ir::Program Code;
};

/// A line that names the version of vintv and holds a checksum, then the unit.
std::string toFileContents(const LoweredUnit &Lowered);

/// Refuses what is damaged, or was written by another version.
llvm::Expected<LoweredUnit> fromFileContents(llvm::StringRef Contents);

} // namespace vintv::link
