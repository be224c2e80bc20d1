// The predicates, comparisons and projections that an algorithm is given. A run
// calls them more or less often than the library would, so each is found only
// if it has no effects.
#pragma once

#include "frontend/library/Exact.h"

namespace vintv::frontend::library {

/// An argument, and its place among those that are lowered. Null if the call
/// leaves it out.
struct PassedCode {
  const Expr *Written = nullptr;
  size_t Index = 0;
};

/// Emits the question about the objects at some addresses, and gives 0 or 1.
using Predicate = std::function<Operand(Lowered, ArrayRef<Operand>)>;

/// \param Default What is asked of two objects if no predicate is passed.
Predicate findPredicate(Lowering &In, const Expr *Whole, PassedCode Passed,
                        Op Default, ArrayRef<QualType> Given);

struct Projection {
  QualType Type;
  /// From the address of an object to that of its key. Empty if not known.
  std::function<Operand(Lowered, Operand)> Apply;
};

/// With none passed, an object is its own key.
Projection findProjection(Lowering &In, const Expr *Whole, PassedCode Passed,
                          QualType Element);

} // namespace vintv::frontend::library
