// The search for a contract under which the claims hold: conditions on entry,
// and as few assumptions as will do.
#pragma once

#include "prove/summary/Attempts.h"
#include "prove/summary/CallingContext.h"

namespace vintv::prove {

struct ContractOptions {
  /// Each condition must name something that an unseen caller vouches for, and
  /// not only sizes that it is free to choose.
  bool OnlyTrusted = false;
  /// Conditions to try if the failed goals suggest none that will do.
  CallingContext Suggested;
};

/// How many elements there are, from where the function's indexes count.
ir::Form sizeOf(const ir::Program &Code, ir::FunctionId Owner,
                const ir::Place &Container);

/// The best attempt that was found. Its contract may be empty.
Attempt &searchContract(Attempts &Runs, const Settings &Mode,
                        const ContractOptions &Options);

} // namespace vintv::prove
