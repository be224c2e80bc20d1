// The relations between fields that are tried as an invariant.
#pragma once

#include "prove/transfer/CallEffects.h"

namespace vintv::prove {

/// What an invariant could say of an object of the type.
std::optional<ir::Measure> measureOf(const ir::Program &Code, ir::TypeId Id);
/// Adds the object in that place, or its fields.
void addQuantities(const ir::Program &Code, const ir::Place &Where,
                   ir::TypeId Id, std::vector<ir::Quantity> &Found);
/// Signs, and the order of each two.
std::vector<ir::Form> guessesOver(llvm::ArrayRef<ir::Quantity> Parts);

/// The guesses that hold at the call, for each struct with a counted array that
/// the callee changes. Any code may write the fields of a C struct, so there an
/// invariant is carried from call to call: a writer is asked what it leaves
/// behind when it starts with, say, `count <= room <= extent(cells)`.
std::vector<ir::Form> fieldRelationsAt(AnalysisContext &Run,
                                       ProgramInfo &Shared, State &Path,
                                       const OpaqueCall &Call);

} // namespace vintv::prove
