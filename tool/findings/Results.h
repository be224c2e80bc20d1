// What a run has to tell, in whatever format.
#pragma once

#include "support/Files.h"
#include "support/Report.h"

#include <array>

namespace vintv::tool {

struct ReportedWarning : Diagnostic {
  /// Unique within a run, and unchanged when lines move.
  std::string Fingerprint;
  /// The script that `--reproducer` wrote, if any.
  std::string ReproducerScript;
};

struct Results {
  std::vector<FunctionReport> Functions;
  std::vector<ReportedWarning> Findings;
  std::vector<Failure> Failures;
  /// Merged, and only if a baseline needs them.
  std::vector<ProofRecord> Records;
  /// Whole files.
  std::vector<Omission> PassedOver;
  /// The uses of a name in a file, where no single definition fits.
  std::vector<Omission> Unlinked;
  /// Those that look like interval functions, and got no instance.
  std::vector<Omission> Templates;
  bool WasAnalyzed = false;
  /// The accesses that only `--scope=all` judges.
  size_t Unjudged = 0;
  /// How many findings were left out by `Checks`, NOLINT and a baseline.
  size_t TurnedOff = 0;
  size_t Suppressed = 0;
  size_t Accepted = 0;

  std::vector<Omission> omissions() const {
    std::vector<Omission> All = PassedOver;
    All.insert(All.end(), Unlinked.begin(), Unlinked.end());
    All.insert(All.end(), Templates.begin(), Templates.end());
    return All;
  }
};

/// The worse of an access's two verdicts.
inline Verdict verdictOf(const AccessReport &Access) {
  return std::max(Access.Bounds, Access.Interval.value_or(Verdict::Proved));
}

/// How many accesses have each verdict.
class Totals {
public:
  void add(const FunctionReport &Function) {
    for (const AccessReport &Access : Function.Accesses)
      ++Counts[static_cast<size_t>(verdictOf(Access))];
    All += Function.Accesses.size();
  }

  size_t operator[](Verdict Answer) const {
    return Counts[static_cast<size_t>(Answer)];
  }
  size_t all() const { return All; }

private:
  std::array<size_t, 4> Counts = {};
  size_t All = 0;
};

} // namespace vintv::tool
