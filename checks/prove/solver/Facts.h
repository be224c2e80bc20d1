// What is known on one path: a conjunction of linear conditions on integers.
// This is the prover's only way to a solver.
#pragma once

#include "prove/solver/Simplex.h"

#include "llvm/ADT/ArrayRef.h"

#include <memory>

namespace vintv::prove {

/// Cheap to copy. Every answer errs toward knowing less.
class Facts {
public:
  explicit Facts(Symbols &Names);

  /// False if that leaves no solution. The facts are then of no more use.
  [[nodiscard]] bool assume(const Linear &NotNegative);
  /// Adds what rounding says about the sum, so that later answers build on it.
  void sharpen(const Linear &Sum);

  /// By the fast path alone.
  bool entails(const Linear &NotNegative) const;
  /// Asks isl where the fast path finds neither a proof nor an integer point.
  bool entailsExactly(const Linear &NotNegative) const;
  /// A lower bound. If it would be below Floor, some number below Floor.
  Int least(const Linear &Sum, Int Floor = -Simplex::Infinity) const;
  Range rangeOf(const Linear &Sum) const { return {least(Sum), -least(-Sum)}; }

  llvm::ArrayRef<Linear> conditions() const { return Data->Conditions; }
  /// The conditions that can only be 0.
  llvm::ArrayRef<Linear> equalities() const;
  /// How many conditions both took over from a common ancestor.
  size_t sharedWith(const Facts &Other) const;
  Facts firstOf(size_t Count) const;

  /// Whether enough has piled up to make `project` worth its cost.
  bool isCrowded() const;
  /// Keeps what is known of the given symbols, or as much of it as is cheap.
  /// \param MostGrowth How many conditions the removal of one symbol may add.
  void project(llvm::function_ref<bool(Symbol)> IsKept, size_t MostGrowth = 1);

private:
  struct Contents {
    std::vector<Linear> Conditions;
    /// Tells each act of assuming from all others.
    std::vector<uint64_t> Stamps;
    Simplex Tableau;
    std::optional<std::vector<Linear>> Equalities;
    size_t SizeWhenProjected = 0;
    /// The tableau has overflowed once, and now holds only tame conditions.
    bool IsPartial = false;
  };

  void recoverFromOverflow() const;
  Int leastBySingleBounds(const Linear &Sum) const;

  Symbols *Names;
  std::shared_ptr<Contents> Data;
};

} // namespace vintv::prove
