// Products of two variables, in a solver that is linear. Each product of two
// symbols is a symbol of its own, so `(y + 1) * width` is `p + width`, where
// `p` stands for `y * width`. A fact about the one factor is then multiplied by
// the other, as in Sherali and Adams: from `y < height` and `width >= 0`
// follows `p + width <= height * width`.
#pragma once

#include "prove/domain/State.h"

#include <map>

namespace vintv::prove {

class AnalysisContext;

class Products {
public:
  using Factors = std::pair<Symbol, Symbol>;

  explicit Products(Symbols &Names) : Names(Names) {}

  bool empty() const { return FactorsOf.empty(); }
  /// Empty for a symbol that is no product.
  std::optional<Factors> factorsOf(Symbol Name) const;
  bool hasProduct(const Linear &Sum) const;
  bool isFactor(Symbol Name) const;
  const std::map<Symbol, Factors> &all() const { return FactorsOf; }

  /// Empty where it would have too many terms, or a product as a factor.
  std::optional<Linear> multiply(const Linear &Left, const Linear &Right);

private:
  Symbol monomial(Symbol One, Symbol Other);

  Symbols &Names;
  std::map<Factors, Symbol> Monomials;
  std::map<Symbol, Factors> FactorsOf;
};

/// Adds the facts about products that follow from the path's linear ones.
/// \param Wanted The sums that are about to be asked for.
void addProductFacts(AnalysisContext &Run, State &Path,
                     llvm::ArrayRef<Linear> Wanted);

} // namespace vintv::prove
