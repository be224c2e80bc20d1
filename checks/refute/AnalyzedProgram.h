// What the earlier stages hand to the refuter.
#pragma once

#include "prove/Prove.h"

namespace vintv::refute {

/// By interval function, for those with a known contract.
using PreconditionMap = std::map<ir::FunctionId, std::vector<ir::Form>>;

/// A program, and all that is known of it before any run.
struct AnalyzedProgram {
  const ir::Program &Code;
  const intervals::Scope &Judged;
  const prove::Proofs &Proved;
  const PreconditionMap &Preconditions;
};

} // namespace vintv::refute
