// The search for failing runs.
#pragma once

#include "refute/Runner.h"

namespace vintv::refute {

/// A failing run that was shrunk, and then replayed in detail.
struct Counterexample : Trial {
  /// The function that the run started in.
  ir::FunctionId Entry = ir::None;
};

/// The distinct faults of all entries, in the order in which they were found.
std::vector<Counterexample> refute(const Subject &Studied);

} // namespace vintv::refute
