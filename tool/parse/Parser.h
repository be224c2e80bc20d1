// From a compile command to the integer language.
#pragma once

#include "ir/Program.h"
#include "project/CompileJob.h"

#include "llvm/Support/Error.h"

#include <map>
#include <memory>

namespace clang {
class PrecompiledPreamble;
} // namespace clang

namespace vintv::tool {

/// The texts that an editor holds in place of files, by canonical path.
using OpenBuffers = std::map<std::string, std::string>;

/// The leading includes of a file, parsed once for many versions of the rest.
using Preamble = std::shared_ptr<const clang::PrecompiledPreamble>;

struct ParsedFile {
  /// Its files have canonical paths.
  ir::Program Code;
  std::vector<std::string> DroppedFlags;
  /// Whether NDEBUG stayed defined, because the file compiles only with it.
  bool LacksAssertions = false;
  bool UsedPreamble = false;
};

/// Does not free the AST, so it is for a process that soon ends. The preamble
/// is used only if it still fits.
llvm::Expected<ParsedFile> parseFile(const CompileJob &Job,
                                     const OpenBuffers &Buffers = {},
                                     const Preamble &Leading = nullptr);

/// Gives null if the leading includes do not compile.
/// \pre The job's source is among the buffers.
Preamble buildPreamble(const CompileJob &Job, const OpenBuffers &Buffers);

} // namespace vintv::tool
