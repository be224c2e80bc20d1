// The last test of a repair: the edited program is proved again.
#pragma once

#include "advise/Edits.h"

namespace vintv::advise {

/// Proves again only what leads to the edited functions, or lies beneath that.
prove::Proofs proveAround(const refute::AnalyzedProgram &Analyzed,
                          const std::vector<ir::FunctionId> &Edited);

/// All beneath the faulty function must be settled, and nothing else may get
/// worse than the proofs that `Analyzed` holds.
/// \param Changes They are applied at present.
bool isRepairProved(const refute::AnalyzedProgram &Analyzed,
                    ir::FunctionId Faulty, const Proposal &Changes);

} // namespace vintv::advise
