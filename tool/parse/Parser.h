// From a compile command to the integer language.
#pragma once

#include "link/Unit.h"
#include "parse/FileUse.h"
#include "project/CompileJob.h"

#include "llvm/Support/Error.h"

#include <map>
#include <memory>

namespace vintv::tool {

/// The texts that an editor holds in place of files, by canonical path.
using OpenBuffers = std::map<std::string, std::string>;

/// The leading includes of a file, parsed once for many versions of the rest.
struct LeadingIncludes;
using Preamble = std::shared_ptr<const LeadingIncludes>;

struct ParsedFile {
  /// Its files have canonical paths.
  ir::Program Code;
  std::vector<ir::UncheckedTemplate> Unchecked;
  std::vector<ir::MacroPart> MacroParts;
  /// What was read from disk, except the system's own headers.
  std::vector<link::InputFile> Inputs;
  std::vector<std::string> DroppedFlags;
  /// The target that is used because Clang lacks the compiler's own, if any.
  std::string StandIn;
  /// Whether NDEBUG stayed defined, because the file compiles only with it.
  bool LacksAssertions = false;
  /// Whether a preamble would have served, and there was none that fitted.
  bool WantsPreamble = false;
  /// Whether the bodies of the library's functions had to be parsed.
  bool NeedsBodies = false;
};

/// Does not free the AST, so it is for a process that soon ends. The preamble
/// is used only if it still fits.
/// \param Used Is filled in even if the file does not compile.
llvm::Expected<ParsedFile> parseFile(const CompileJob &Job,
                                     const OpenBuffers &Buffers = {},
                                     const Preamble &Leading = nullptr,
                                     FileUse *Used = nullptr);

/// All that the driver has made of the job, such as the folders of the system's
/// headers. Empty if it refuses the job.
std::string describeParser(const CompileJob &Job);

/// Gives null if the leading includes do not compile.
/// \pre The job's source is among the buffers.
Preamble buildPreamble(const CompileJob &Job, const OpenBuffers &Buffers,
                       bool HasBodies);

} // namespace vintv::tool
