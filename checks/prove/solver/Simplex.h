// The fast path of the solver: an incremental simplex tableau over the
// rationals, in exact arithmetic.
#pragma once

#include "prove/solver/Symbols.h"

#include <optional>

namespace vintv::prove {

class Simplex {
public:
  explicit Simplex(Symbols &Names) : Names(&Names) {}

  /// False if no rational point is left. The tableau is then of no more use.
  bool add(const Linear &NotNegative);

  struct Minimum {
    /// Rounded up to what an integer point could give.
    Int Value = 0;
    bool WasRounded = false;
  };
  /// May stop early, with any value below Floor, once it has seen one.
  /// Nothing if the numbers have outgrown the tableau.
  std::optional<Minimum> minimize(const Linear &Sum, Int Floor);

  /// Once it has, it gives no more answers.
  bool hasOverflowed() const { return HasOverflowed; }
  /// Whether the point where the last search ended is a true solution.
  bool isAtIntegerPoint() const;
  /// Whether branching on fractions soon finds a true solution that also meets
  /// the condition. False says nothing.
  bool findsIntegerPoint(const Linear &NotNegative, unsigned &Tries) const;

  static constexpr Int Infinity = Int(1) << 100;

private:
  struct Variable {
    Range Bounds;
    uint32_t Position = 0; ///< Its row or its column.
    bool IsBasic = false;
    bool IsSlack = false;
  };
  /// Says `Scale * variable = the factors times the columns`, which is Total.
  struct Row {
    Int Total = 0;
    int64_t Scale = 1;
    uint32_t Variable = 0;
  };
  struct Column {
    Int Value = 0;
    uint32_t Variable = 0;
  };

  int32_t *factors(size_t Index) { return &Cells[Index * Stride]; }
  std::optional<uint32_t> find(Symbol Name) const;
  uint32_t variableFor(Symbol Name);
  void pushRow(const Linear &Sum);
  void popRow();
  void store(size_t Index, int64_t Scale);
  void move(size_t Index, Int Value);
  void pivot(size_t Leaving, size_t Entering, Int LeavingValue);
  std::optional<size_t> columnToMove(size_t Index, bool Upward);
  bool restore();
  bool improve(size_t Objective);

  Symbols *Names;
  std::vector<std::pair<Symbol, uint32_t>> BySymbol;
  std::vector<Variable> Variables;
  std::vector<Row> Rows;
  std::vector<Column> Columns;
  std::vector<int32_t> Cells;
  llvm::SmallVector<int64_t, 0> Scratch;
  size_t Stride = 8;
  bool HasOverflowed = false;
};

} // namespace vintv::prove
