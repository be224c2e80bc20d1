// Findings that a project has accepted for now.
#pragma once

#include "findings/Results.h"

#include "llvm/ADT/StringSet.h"

namespace vintv::tool {

class Baseline {
public:
  static llvm::Expected<Baseline> read(llvm::StringRef Path);

  void removeFrom(Results &Found) const;

private:
  llvm::StringSet<> Fingerprints;
};

/// Refuses a path where a baseline would replace anything but a baseline.
bool mayWriteBaseline(const std::string &Path, std::vector<Failure> &Failures);

/// Records the findings, and counts them as accepted. After a failure the list
/// would be incomplete, so nothing is written.
void writeBaseline(const std::string &Path, Results &Found);

} // namespace vintv::tool
