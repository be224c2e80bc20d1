// Stand-ins for the unseen users of a class, who can only call what is public.
#pragma once

#include "ir/Program.h"

#include <map>

namespace vintv::analysis {

/// Adds a client for each sealed class that has an entry among its methods.
/// \param Entries Sorted.
/// \returns The client of each such entry.
std::map<ir::FunctionId, ir::FunctionId>
addClients(ir::Program &Code, llvm::ArrayRef<ir::FunctionId> Entries);

} // namespace vintv::analysis
