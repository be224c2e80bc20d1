// The second phase: each group of units is linked and analyzed, in a process of
// its own.
#pragma once

#include "Analyze.h"
#include "phases/UnitStore.h"
#include "support/Cache.h"
#include "support/Child.h"
#include "support/Files.h"
#include "support/Report.h"

#include <map>

namespace vintv::tool {

struct ProjectReport {
  Report Whole;
  std::vector<Omission> Unlinked;
  /// False if there was nothing to analyze, or every analysis crashed.
  bool WasAnalyzed = false;
  /// The CPU time of `analyze` alone.
  uint64_t Microseconds = 0;
};

using FilePolicies = std::map<std::string, Policy>;

/// \p Policies overrule that of \p Wanted. A group has the time of all its
/// files.
ProjectReport analyzeProject(const UnitStore &Units,
                             const AnalysisOptions &Wanted,
                             const FilePolicies &Policies, ChildLimits Limits,
                             const Cache &Earlier,
                             std::vector<Failure> &Failures);

void printLinkedPrograms(const UnitStore &Units, llvm::raw_ostream &Out);

} // namespace vintv::tool
