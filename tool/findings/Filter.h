// Decides which of the analysis's diagnostics the user wants to hear of.
#pragma once

#include "findings/Results.h"
#include "ir/MacroPart.h"
#include "project/Exclusions.h"
#include "project/TidyConfig.h"
#include "support/SourceText.h"

namespace vintv::tool {

class Filter {
public:
  Filter(const Exclusions &Excluded, TidyConfig &Config, bool Strict,
         SourceCache &Sources, llvm::ArrayRef<ir::MacroPart> MacroParts = {})
      : Excluded(Excluded), Config(Config), Strict(Strict), Sources(Sources),
        MacroParts(MacroParts) {}

  /// Adds to \p Found what is enabled, not excluded and not suppressed.
  void apply(Report Whole, Results &Found);
  /// The same for findings that come later, which it puts in their places.
  void add(std::vector<Diagnostic> More, Results &Found);

private:
  bool isWanted(const Diagnostic &Candidate);
  std::string fingerprintOf(const Diagnostic &Warning);

  const Exclusions &Excluded;
  TidyConfig &Config;
  bool Strict;
  SourceCache &Sources;
  llvm::ArrayRef<ir::MacroPart> MacroParts;
  llvm::StringMap<unsigned> Occurrences;
};

} // namespace vintv::tool
