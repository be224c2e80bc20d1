// One symbolic run of an entry, and what it showed.
#pragma once

#include "prove/symbolic/Start.h"

namespace vintv {

/// What one run says of one access, over all the paths to it.
struct AccessOutcome {
  bool IsAboveStart = true;
  bool IsBelowEnd = true;
  std::optional<bool> IsInInterval;
  std::string Why;
  Int BarelyOverrun = 0;

  bool isInBounds() const { return IsAboveStart && IsBelowEnd; }
};

class Attempt {
public:
  /// \param Conditions Taken to hold on entry.
  Attempt(Index &Shared, ir::FunctionId Entry, Settings Mode,
          std::vector<ir::Form> Conditions = {});

  const ir::FunctionId Entry;
  const std::vector<ir::Form> Conditions;
  World Run;
  Start Begin;
  std::map<ir::AccessId, AccessOutcome> Findings;
  /// Whether some path returns.
  bool Returns = false;
  /// Whether the conditions could be read, and leave some run.
  bool IsPossible = true;

  size_t boundsFailures() const;
  /// The claims that were not shown, of both kinds.
  size_t failures() const;
  bool gaveUp() const;

private:
  void gatherFindings(Index &Shared);
};

} // namespace vintv
