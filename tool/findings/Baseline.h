// The findings that a project has accepted for now, and the proofs that it has.
#pragma once

#include "findings/Results.h"

#include "llvm/ADT/StringSet.h"

namespace vintv::tool {

class Baseline {
public:
  static llvm::Expected<Baseline> read(llvm::StringRef Path);

  void removeFrom(Results &Found) const;
  /// The findings of `--keep-proofs`.
  /// \pre The accepted findings have been removed.
  std::vector<Diagnostic> lostProofs(const Results &Found) const;

private:
  llvm::StringSet<> Fingerprints;
  /// Version 1 has none.
  std::optional<std::vector<ProofRecord>> Proofs;
};

/// Refuses a path where a baseline would replace anything but a baseline.
bool mayWriteBaseline(const std::string &Path, std::vector<Failure> &Failures);

/// Records the findings, and counts them as accepted. After a failure the list
/// would be incomplete, so nothing is written.
void writeBaseline(const std::string &Path, Results &Found);

} // namespace vintv::tool
