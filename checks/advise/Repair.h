// Adds repairs to the warnings of one report. A verified repair becomes a fix,
// and any other a note. The fixes may be applied one by one or all at once,
// since no run can meet two of them.
#pragma once

#include "advise/Edits.h"

namespace vintv::advise {

class RepairAdvisor {
public:
  /// The program is edited and then restored.
  /// \pre It is the one that `Analyzed` refers to.
  RepairAdvisor(ir::Program &Code, const refute::AnalyzedProgram &Analyzed)
      : Code(Code), Analyzed(Analyzed) {}

  /// Gives whether there is one edit that proves all beneath the faulty
  /// function.
  bool addRepairs(const BlamedFault &Reported, Diagnostic &Warning);

private:
  /// Whether the fixes so far remove this fault too.
  bool isCured(const refute::Counterexample &Example);
  bool isIndependent(const Proposal &Changes) const;

  ir::Program &Code;
  const refute::AnalyzedProgram &Analyzed;
  /// The edits of all fixes so far.
  Proposal Fixed;
};

} // namespace vintv::advise
