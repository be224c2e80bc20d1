// The driver: takes a program in the integer language through each stage in
// turn, to a report.
#pragma once

#include "Policy.h"
#include "advise/Report.h"
#include "ir/Program.h"

namespace vintv {

struct AnalysisOptions {
  /// Warn of every access whose verdict is unknown, and of every open call.
  bool Strict = false;
  bool Certificates = false;
  bool Reproducers = false;
  /// What a baseline keeps of each function.
  bool Records = false;
  Policy Asked;
};

/// Gives the same report for the same program, and may run on any thread.
advise::Report analyze(ir::Program Program, const AnalysisOptions &Options);

/// The interval functions and all that lead to one. This takes no proof, and so
/// tells cheaply whether a call into the program is worth checking.
std::vector<ir::FunctionId> functionsAboveIntervals(ir::Program Program);

} // namespace vintv
