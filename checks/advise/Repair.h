// Finds small edits that remove a fault, by generate-and-validate repair. For
//
//   int total(const Vec &v) { return sum(v, 0, v.size()); }
//
// Edits.h proposes `v.size() - 1`, `low >= high` in `sum`, and others. Each is
// applied to the IR and run on a sample of inputs (Behaviour.h), where it must
// end well and skip no work. What is left must survive a new search and be
// proved (RepairProof.h). One that stands alone is a verified repair; several
// that differ in meaning are only offered.
#pragma once

#include "advise/Blame.h"
#include "advise/Report.h"

namespace vintv::advise {

/// Adds the repair to the warning or, if several differ in meaning, a note for
/// each. The program is edited and then restored.
/// \pre It is the one that `Analyzed` refers to.
void addRepairs(ir::Program &Code, const refute::AnalyzedProgram &Analyzed,
                const BlamedFault &Reported, Diagnostic &Warning);

} // namespace vintv::advise
