// Whether the arguments of an entry are ones that a failing run may start from.
#pragma once

#include "refute/AnalyzedProgram.h"
#include "refute/observers/FormEvaluator.h"

namespace vintv::refute {

/// An interval function must get valid intervals that are not empty, and then
/// also what its contract asks. An under-constrained run keeps the contract of
/// any function, but for its extents, which are as tight as the counts say.
bool isAdmissible(const AnalyzedProgram &Analyzed, ir::FunctionId Entry,
                  FormEvaluator &Arguments, bool IsUnderconstrained);

/// The inputs that break a precondition on which the proofs beneath the entry
/// rest. The run goes on, and triage weighs them.
TaintSet inputsBreakingPreconditions(const AnalyzedProgram &Analyzed,
                                     ir::FunctionId Entry,
                                     FormEvaluator &Arguments);

/// By how much the arguments miss the terms of the function's contract that an
/// under-constrained run is held to, all together.
Int contractShortfall(const AnalyzedProgram &Analyzed, ir::FunctionId Id,
                      FormEvaluator &Arguments);

} // namespace vintv::refute
