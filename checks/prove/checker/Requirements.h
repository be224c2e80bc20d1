// Holds a call that is not followed against its callee's contract.
#pragma once

#include "prove/transfer/CallEffects.h"

namespace vintv::prove {

/// Shows what the callee's summary requires, and journals how that went.
/// \returns Whether the call keeps the whole contract.
bool checkRequirements(AnalysisContext &Run, ProgramInfo &Shared, State &Path,
                       const OpaqueCall &Call, event::SummarizedCall &Checked);

/// Shows what the callee asserts of its inputs, and journals how that went.
void checkAssertions(AnalysisContext &Run, ProgramInfo &Shared,
                     const State &Path, const FollowedCall &Call,
                     llvm::ArrayRef<Value> Arguments, ContextId Context);

/// Whether the arguments are as the callee's own start takes them to be: each
/// view lies within its array, and pointers that it compares share one.
bool passesValidInputs(AnalysisContext &Run, ProgramInfo &Shared, State &Path,
                       const OpaqueCall &Call, llvm::ArrayRef<ir::Place> Views);

/// Whether the call passes a pointer into an array of records that is not shown
/// to have an element behind it, as a `->` in the callee would need.
bool lacksElement(AnalysisContext &Run, ProgramInfo &Shared, State &Path,
                  const OpaqueCall &Call);

} // namespace vintv::prove
