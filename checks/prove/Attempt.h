// One symbolic run of a function from its own start, and what it showed.
#pragma once

#include "prove/fixpoint/InitialState.h"

namespace vintv::prove {

/// What one run says of one access, over all the paths to it.
struct AccessOutcome {
  bool IsAboveStart = true;
  bool IsBelowEnd = true;
  std::optional<bool> IsInInterval;
  /// What is not modelled, if that is the cause.
  Reason Why = nullptr;
  Int BarelyOverrun = 0;
  bool IsLatent = true;

  bool isInBounds() const { return IsAboveStart && IsBelowEnd; }
};

class Attempt {
public:
  /// \param Conditions Taken to hold on entry.
  Attempt(ProgramInfo &Shared, const Slice &Part, Settings Mode,
          std::vector<ir::Form> Conditions = {});

  const ir::FunctionId Entry;
  const std::vector<ir::Form> Conditions;
  AnalysisContext Run;
  InitialState Begin;
  std::map<ir::AccessId, AccessOutcome> Findings;
  /// Each with the accesses that may be into that row.
  std::vector<std::pair<const event::UncheckedRow *, std::set<ir::AccessId>>>
      UncheckedRows;
  /// The accesses that may be into a record that is not shown to exist.
  std::set<ir::AccessId> InUncheckedRecords;
  States Returned;
  /// Whether the conditions could be read, and leave some run.
  bool IsPossible = true;

  /// All that the run has taken for granted.
  Contract contract() const;
  /// The bounds, and the terms of callees' contracts, that were not shown.
  size_t boundsFailures() const;
  /// The same, with the claims of the other kinds.
  size_t failures() const;
  /// The claims and the summarized calls that were not shown in full.
  size_t unsettled() const;
  /// The terms of callees' assertions that were not shown. None of the above
  /// counts them, since no other claim may be given up for one.
  size_t brokenAssertions() const;
  /// How many accesses and summarized calls the run comes to.
  size_t coverage() const;
  /// Null unless the run proves nothing.
  const event::GiveUp *giveUp() const;

private:
  void addDerivedInputs();
  void gatherFindings();
  std::set<ir::AccessId> accessesWithin(const ProgramInfo &Shared,
                                        LocationId Object) const;
  void gatherUncheckedRows(const ProgramInfo &Shared);
};

} // namespace vintv::prove
