// Affine sums with fractional factors, so that a midpoint is `low/2 + high/2`
// however it is written. Rounding and wrap-around are ignored.
#pragma once

#include "llvm/ADT/SmallVector.h"

#include <cstdint>
#include <optional>

namespace vintv::intervals {

/// A variable's value at the start of a region, or a value that is not affine.
using Atom = uint32_t;

struct Affine {
  struct Term {
    Atom Name;
    double Factor;
    auto operator<=>(const Term &) const = default;
  };

  /// Sorted, with no factor of 0.
  llvm::SmallVector<Term, 3> Terms;
  double Constant = 0;

  static Affine of(Atom Name) { return {.Terms = {{Name, 1}}}; }

  bool isConstant() const { return Terms.empty(); }
  double factorOf(Atom Name) const;
  /// The atom, if the sum is one atom and a constant.
  std::optional<Atom> soleAtom() const;
  /// 1 if no part is negative, -1 if none is positive, and otherwise 0. So is
  /// it for the sum 0.
  int direction() const;
  Affine without(Atom Name) const { return plus(of(Name), -factorOf(Name)); }
  Affine plus(const Affine &Other, double Factor = 1) const;

  Affine operator+(const Affine &Other) const { return plus(Other); }
  Affine operator-(const Affine &Other) const { return plus(Other, -1); }
  Affine operator*(double Factor) const { return Affine().plus(*this, Factor); }
  bool operator==(const Affine &) const = default;
};

/// Whether two factors differ only by the rounding of fractions.
bool isNear(double One, double Other);

/// The values that the paths to some point may give.
using Values = llvm::SmallVector<Affine, 1>;

/// Adds the value, unless it is there or there are too many.
void addValue(Values &All, const Affine &More);

} // namespace vintv::intervals
