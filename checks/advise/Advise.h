// Turns proofs and failing runs into a report. For the call
// `sum(v, 0, v.size())`, the run that reads `v[0]` of an empty `v` is blamed on
// that call (Blame.h), put into words (Messages.h), and given the repair
// `v.size() - 1` (Repair.h). The access gets the verdict `violated`
// (Verdicts.h).
#pragma once

#include "advise/Report.h"
#include "refute/Refute.h"

namespace vintv::advise {

struct AdviceOptions {
  bool Strict = false;
  bool Reproducers = false;
  bool Records = false;
};

/// \param Code The analyzed program. Repairs are tried on it, and taken back.
Report advise(ir::Program &Code, const refute::AnalyzedProgram &Analyzed,
              refute::Refutation Refuted, const AdviceOptions &Options);

} // namespace vintv::advise
