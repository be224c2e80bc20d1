// Gives a parsed condition its meaning in a function, as instructions. Integers
// are compared by their values, so -1 is less than any size. What is C++ but
// cannot be evaluated gives an unknown value.
#pragma once

#include "frontend/stated/ConditionParser.h"
#include "frontend/stated/NameLookup.h"

namespace vintv::frontend {

class Lowering;

/// What stops a real run that breaks a condition.
enum class Enforcement : uint8_t {
  None,
  /// Code that follows. What cannot be evaluated is left to that.
  ByCode,
  /// Code that a concrete run skips, and so must stand in for.
  ByLibrary,
};

/// States the condition as a precondition, for a concrete run alone.
/// \returns What is wrong with it, in which case nothing is stated.
std::string lowerPrecondition(Lowering &In, const NameScope &Scope,
                              const Phrase &Condition,
                              Enforcement Enforced = Enforcement::None);

} // namespace vintv::frontend
