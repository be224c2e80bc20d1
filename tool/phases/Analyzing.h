// The second phase: each group of units is linked and analyzed, in a process of
// its own.
#pragma once

#include "Analyze.h"
#include "phases/UnitStore.h"
#include "support/Child.h"
#include "support/Files.h"
#include "support/Report.h"

#include <set>

namespace vintv::tool {

struct ProjectReport {
  Report Whole;
  std::vector<Omission> Unlinked;
  /// False if there was nothing to analyze, or every analysis crashed.
  bool WasAnalyzed = false;
  /// The CPU time of `analyze` alone.
  uint64_t Microseconds = 0;
};

/// The callers of \p TrustingFiles are trusted, whatever \p Wanted says. A
/// group has the time of all its files.
ProjectReport analyzeProject(const UnitStore &Units,
                             const AnalysisOptions &Wanted,
                             const std::set<std::string> &TrustingFiles,
                             ChildLimits Limits,
                             std::vector<Failure> &Failures);

void printLinkedPrograms(const UnitStore &Units, llvm::raw_ostream &Out);

} // namespace vintv::tool
