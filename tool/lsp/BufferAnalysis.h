// The analysis of one open file, which runs in a child of the server.
#pragma once

#include "Analyze.h"
#include "lsp/ProjectIndex.h"
#include "support/Report.h"

namespace vintv::tool {

struct BufferReport {
  Report Found;
  std::string Problem;
  /// The files whose change on disk would bear on it.
  std::vector<std::string> Inputs;
  link::Outline Summary;
  std::vector<ProjectIndex::Version> Linked;
  bool WantsPreamble = false;
  bool NeedsBodies = false;
};

/// Reports only on the file and its headers, but follows its calls into the
/// sources of the index.
BufferReport analyzeBuffer(const CompileJob &Job, const OpenBuffers &Buffers,
                           const Preamble &Leading, const ProjectIndex &Index,
                           const AnalysisOptions &Wanted);

} // namespace vintv::tool
