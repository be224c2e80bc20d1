// What is known of a library call with no model, from its name and its types.
#pragma once

#include "frontend/lower/Lowering.h"

namespace vintv::frontend::library {

/// Whether what is made or filled could hold on to an argument.
bool keepsReferences(const CallParts &Call);
/// Whether the call takes anything by reference, only to pass it on.
bool onlyForwards(const CallParts &Call);
/// Whether the call changes none of the elements that it is led to.
bool onlyReads(const CallParts &Call);
/// Whether the call is over when it returns, and leaves containers their size.
bool isAlgorithm(const CallParts &Call);
/// Whether it may apply the user's operator to an enumeration, which every
/// model takes for a plain integer.
bool mayUseOwnOperator(Lowering &In, const CallParts &Call);
/// Whether it is a C function that keeps a pointer, or changes a global.
bool keepsState(const CallParts &Call);
/// What it may do to standard input, such as read it or put something back.
std::optional<ir::InputKind> effectOnInput(const CallParts &Call);
/// Whether the call throws on input that a caller may well give.
bool checksItsInput(const CallParts &Call);

} // namespace vintv::frontend::library
