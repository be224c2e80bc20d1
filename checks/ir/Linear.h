// Linear expressions over numbered unknowns.
#pragma once

#include "ir/Integer.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallVector.h"

#include <cstdint>

namespace vintv {

/// An integer that is not known, but never changes.
using Symbol = uint32_t;

/// As a condition, it says `Linear >= 0`.
struct Linear {
  struct Term {
    Symbol Name;
    int64_t Factor;
    bool operator==(const Term &) const = default;
  };

  /// Sorted, with no factor of 0.
  llvm::SmallVector<Term, 2> Terms;
  Int Constant = 0;

  Linear() = default;
  Linear(Int Value) : Constant(Value) {}
  static Linear of(Symbol Name);

  bool isConstant() const { return Terms.empty(); }
  /// Whether two such expressions can be combined with no overflow.
  bool isModest() const;
  int64_t factorOf(Symbol Name) const;
  /// The greatest common divisor of the factors; 0 for a constant.
  int64_t divisor() const;
  Linear withoutConstant() const;
  /// The same condition on integers, with the smallest factors.
  Linear tightened() const;
  /// The opposite condition.
  Linear negated() const { return Linear(-1) - *this; }
  Linear plus(const Linear &Other, int64_t Factor) const;
  /// Replaces each symbol for which the function gives an expression.
  Linear substitute(llvm::function_ref<const Linear *(Symbol)> ValueOf) const;

  Linear operator+(const Linear &Other) const { return plus(Other, 1); }
  Linear operator-(const Linear &Other) const { return plus(Other, -1); }
  Linear operator-() const { return *this * -1; }
  Linear operator*(int64_t Factor) const {
    return Linear().plus(*this, Factor);
  }
  bool operator==(const Linear &) const = default;
  /// An order for maps, with no meaning.
  bool operator<(const Linear &Other) const;

  static constexpr int64_t LargestFactor = 1 << 20;
};

} // namespace vintv
