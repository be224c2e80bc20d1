// What keeps an edit that removes a fault from being applied unasked.
#pragma once

#include "advise/Edits.h"

namespace vintv::advise {

/// Whether the failing access throws, and some caller has a handler for that.
bool isExceptionExpected(const refute::AnalyzedProgram &Analyzed,
                         const refute::Fault &Found);

/// Whether the faulty function is given other elements, more of them, or
/// another number that is no end of its interval.
/// \pre The changes are not applied.
bool changesCallersData(ir::Program &Code, refute::Runner &Runs,
                        const BlamedFault &Reported, const Proposal &Changes,
                        int64_t StepsPerRun);

/// Whether each small run that passed, from any entry that leads to the edit,
/// still returns the same and leaves the same in its caller's memory.
/// \param Compared If not None, a function whose results are known to be kept.
/// \pre The changes are not applied.
bool keepsPassingRuns(ir::Program &Code,
                      const refute::AnalyzedProgram &Analyzed,
                      const BlamedFault &Reported, const Proposal &Changes,
                      ir::FunctionId Compared, int64_t StepsPerRun);

} // namespace vintv::advise
