// Finds small edits that remove a fault, by generate-and-validate repair. For
//
//   int total(const Vec &v) { return sum(v, 0, v.size()); }
//
// Edits.h proposes `v.size() - 1`, `low >= high` in `sum`, and others. Each is
// applied to the IR and run on a sample of inputs (Behaviour.h), where it must
// end well and skip no work. A sort must then sort, and a search must find
// (PurposeCheck.h). What is left must survive a new search and be proved
// (RepairProof.h). One that stands alone and does no harm (RepairSafety.h) is
// verified.
#pragma once

#include "advise/Edits.h"

namespace vintv::advise {

struct FoundRepairs {
  /// One for each meaning.
  std::vector<Proposal> Proposals;
  bool IsProved = false;
  /// There is one, and it may be applied unasked.
  bool IsVerified = false;
};

int64_t stepsOfRepairedRun(const refute::Counterexample &Example);

/// The program is edited and then restored.
/// \pre It is the one that `Analyzed` refers to.
FoundRepairs findRepairs(ir::Program &Code,
                         const refute::AnalyzedProgram &Analyzed,
                         const BlamedFault &Reported);

} // namespace vintv::advise
