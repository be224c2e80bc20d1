// The whole analysis, from the integer language to a report.
#pragma once

#include "advise/Report.h"
#include "ir/Program.h"

namespace vintv {

struct AnalysisOptions {
  /// Warn of every access whose verdict is unknown.
  bool Strict = false;
  bool Certificates = false;
  bool Reproducers = false;
};

/// Gives the same report for the same program, and may run on any thread.
Report analyze(ir::Program Program, const AnalysisOptions &Options);

} // namespace vintv
