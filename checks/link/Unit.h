// A lowered source file, and how it is stored between the two phases.
#pragma once

#include "ir/MacroPart.h"
#include "ir/Program.h"
#include "ir/UncheckedTemplate.h"

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <optional>

namespace vintv::link {

struct InputFile {
  std::string Path;
  /// Of the bytes that were parsed.
  uint64_t Hash = 0;
};

struct LoweredUnit {
  std::string Source;
  /// Where the build puts the compiled file, if known. It tells which units
  /// belong to one target.
  std::string Object;
  /// Also the headers that hold no code, since their macros shape it.
  std::vector<InputFile> Inputs;
  /// What another program needs in order to include the source.
  std::vector<std::string> IncludingFlags;
  ir::Program Code;
  std::vector<ir::UncheckedTemplate> Unchecked;
  std::vector<ir::MacroPart> MacroParts;
};

/// Something of which the first phase has made no unit, and why.
struct Gap {
  std::string File;
  std::string Reason;
  /// Otherwise it was right to pass over it.
  bool IsFailure = true;
};

/// What one file between the phases holds.
struct StoredUnit {
  std::optional<LoweredUnit> Lowered;
  std::vector<Gap> Gaps;
};

/// A line that names the version of vintv and holds a checksum, then the unit.
std::string toFileContents(const StoredUnit &Stored);

/// Refuses what is damaged, or was written by another version.
llvm::Expected<StoredUnit> fromFileContents(llvm::StringRef Contents);

} // namespace vintv::link
