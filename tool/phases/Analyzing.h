// The second phase: each group of units is linked and analyzed, in a process of
// its own.
#pragma once

#include "Analyze.h"
#include "phases/UnitStore.h"
#include "support/Files.h"
#include "support/Report.h"

namespace vintv::tool {

struct ProjectReport {
  Report Whole;
  /// False if there was nothing to analyze, or every analysis crashed.
  bool WasAnalyzed = false;
  /// The CPU time of `analyze` alone.
  uint64_t Microseconds = 0;
};

ProjectReport analyzeProject(const UnitStore &Units,
                             const AnalysisOptions &Wanted, unsigned Processes,
                             std::vector<Failure> &Failures);

void printLinkedPrograms(const UnitStore &Units, llvm::raw_ostream &Out);

} // namespace vintv::tool
