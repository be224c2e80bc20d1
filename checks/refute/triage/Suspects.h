// The inputs that may be to blame for a fault, by what is wrong with them.
#pragma once

#include "refute/AnalyzedProgram.h"
#include "refute/Run.h"

namespace vintv::refute {

struct Suspects {
  /// They make an end or an index too large.
  TaintSet Large = 0;
  /// They make an end or an index negative.
  TaintSet Negative = 0;
  /// They make the initial interval too short, from below or from above.
  TaintSet RaiseFirst = 0;
  TaintSet LowerLast = 0;
  /// They are no ends, but positions or steps that were compared with some.
  TaintSet Other = 0;

  /// They were compared with the ends of an interval that is too short.
  TaintSet Positions = 0;
  /// They break a precondition of a proof, and play a part in the fault.
  TaintSet BreakingPrecondition = 0;

  bool IsIntervalValid = true;

  TaintSet ends() const { return Large | Negative | RaiseFirst | LowerLast; }
};

Suspects suspectsOf(const AnalyzedProgram &Analyzed, const RunResult &Ran,
                    const Fault &Found);

} // namespace vintv::refute
