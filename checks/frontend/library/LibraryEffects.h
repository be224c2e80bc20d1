// What is known of a library call with no model, beside what the gate says.
#pragma once

#include "frontend/lower/Lowering.h"

namespace vintv::frontend::library {

/// Whether what is made or filled could hold on to an argument.
bool keepsReferences(const CallParts &Call);
/// Whether it may apply the user's operator to an enumeration, which every
/// model takes for a plain integer.
bool mayUseOwnOperator(Lowering &In, const CallParts &Call);
/// What it may do to standard input, such as read it or put something back.
std::optional<ir::InputKind> effectOnInput(const CallParts &Call);
} // namespace vintv::frontend::library
