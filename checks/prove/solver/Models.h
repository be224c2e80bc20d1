// Small integer solutions of linear facts.
#pragma once

#include "prove/solver/Facts.h"

namespace vintv::prove {

/// Adds the condition, unless that is shown to leave no integer point.
/// \returns Whether it was added.
bool narrow(Facts &Known, const Linear &NotNegative);

/// A value for each symbol in turn: the least that is not negative, or else the
/// greatest. Nothing if `MayGoOn` says no before all have one.
/// \pre The facts have an integer point.
std::optional<std::vector<Int>> smallModel(Facts Known,
                                           llvm::ArrayRef<Symbol> Wanted,
                                           llvm::function_ref<bool()> MayGoOn);

} // namespace vintv::prove
