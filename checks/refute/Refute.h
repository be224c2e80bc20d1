// The refuter: looks for a real run that breaks a claim, since a proof that
// fails shows no fault. It is bounded exhaustive testing (as in SmallCheck),
// then random testing with shrinking (as in QuickCheck), on an interpreter of
// the IR.
//
//   int sum(const Vec &v, int low, int high);   // reads v[low] to v[high]
//   int total(const Vec &v) { return sum(v, 0, v.size()); }
//
// The search (search/) starts `total` with the simplest input, an empty `v`
// (inputs/). The interpreter (interpreter/) comes to `v[0]`, and an observer
// (observers/) logs the fault. Triage (triage/) finds that the run chose
// nothing that a caller would rule out. The run is shrunk and replayed in
// detail, and becomes a counterexample. Harness.h wires the parts of one run
// together.
//
// Production code is too deep for that, so a second search starts at each
// interval function and at its callers, and makes up what it lacks (Start.h).
#pragma once

#include "refute/Runner.h"
#include "refute/triage/Unusual.h"

namespace vintv::refute {

/// A failing run that was shrunk, and then replayed in detail.
struct Counterexample : FailingRun {
  Start From;
  /// Set if no ordinary input was found to fail in the same way.
  std::optional<UnusualInput> Unusual;
};

struct Refutation {
  /// The distinct faults of all starts, in the order in which they were found.
  std::vector<Counterexample> Failing;
  /// By function, an entry above it whose runs are too long to be made.
  std::map<ir::FunctionId, ir::FunctionId> CutShort;
};

Refutation refute(const AnalyzedProgram &Analyzed);

} // namespace vintv::refute
