// What a library call does on a concrete run, where a proof makes do with what
// its signature allows.
#pragma once

#include "frontend/library/Models.h"

#include <functional>

namespace vintv::frontend::library {

/// The object, if there is one, and the arguments, already lowered: aggregates
/// and what is passed to be changed as addresses, and the rest as values.
using Lowered = ArrayRef<Operand>;
/// Emits the call's effects and gives its result.
using ExactModel = std::function<Operand(Lowered)>;

// Each gives nothing for a call that it does not know.
ExactModel exactAlgorithm(Lowering &In, const CallParts &Call);
ExactModel exactTableCall(Lowering &In, const CallParts &Call);
ExactModel exactRandomCall(Lowering &In, const CallParts &Call);
ExactModel exactTextCall(Lowering &In, const CallParts &Call);

} // namespace vintv::frontend::library
