// The directive `vintv: count POINTER COUNT`.
#pragma once

#include "intervals/Counts.h"

#include "llvm/ADT/StringRef.h"

namespace vintv::intervals::counts {

/// Gives what is wrong with it, if anything.
/// \param Text What follows the word `count`.
std::string applyCountDirective(const ir::Program &Code, ir::FunctionId Owner,
                                llvm::StringRef Text, const ir::Span &Where,
                                Counts &Found);

} // namespace vintv::intervals::counts
