// The client of the runs that prove something. It holds each access, each call
// of a summarized function and each loop against the states that reach it, and
// journals what it could and could not show. At `a[mid]` in a state that knows
// `0 <= mid < high`, it shows `mid >= 0`, and journals `mid < extent(a)` as a
// goal for the search for a contract.
#pragma once

#include "prove/fixpoint/InitialState.h"
#include "prove/transfer/CallStack.h"

namespace vintv::prove {

/// The states in which the function returns, with the result in
/// CellKey::result(0). If the run proves nothing, the journal says so.
States runAndCheck(AnalysisContext &Run, ProgramInfo &Shared, State Path,
                   ir::FunctionId Id, const Arguments &Given, uint64_t Steps);

/// Anything that a caller could pass to the slice's function.
InitialState soundInitialState(AnalysisContext &Run, ProgramInfo &Shared);

} // namespace vintv::prove
