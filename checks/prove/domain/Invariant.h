// A state that stands for many: at a loop head, at the entry or the return of a
// recursive function, or where paths are merged.
//
// Symbols never change, so the facts from before the loop or call stay as they
// are. Only the cells that differ get new symbols, the variables. What is known
// of these is affine equalities (Karr), and bounds on guessed terms that are
// weakened until every arriving state keeps them (Houdini).
#pragma once

#include "prove/domain/AnalysisContext.h"

namespace vintv::prove {

class Invariant {
public:
  /// What all the arriving states have in common.
  struct CommonGround {
    Facts Known;
    const Premise *Trail = nullptr;
    /// Older symbols mean the same in all of them, as do the parameters.
    Symbol FirstPrivate = 0;
    std::vector<Symbol> Parameters;
    /// Numbers that no cell may hold any more, but that a bound might use.
    std::vector<Linear> Anchors;
    /// If set, a pointer that is into one heap block here and another there
    /// points into a block of this context, whose size is a variable.
    std::optional<ContextId> OwnerOfBlocks;
  };

  /// What a coarse run has seen a cell do in a loop.
  struct Movement {
    CellKey Name;
    bool Rises = false;
    bool Falls = false;
  };

  Invariant(AnalysisContext &Run, State First, CommonGround Common,
            bool Widens);

  /// Gives a cell a variable ahead of need, so that guards on it become hints.
  void promote(CellKey Name);
  /// Spares the rounds that would find this out again.
  void expect(const Movement &Seen);
  std::vector<Movement> movements() const;
  /// Adds the condition, weakened to what the first state keeps, to the
  /// guesses.
  void suggest(const Linear &Condition);
  /// Guesses that what the first state knows of shared symbols always holds.
  void suggestOwnFacts();
  /// Lets the bounds of each variable widen to the value that it starts as
  /// in the other invariant.
  void suggestStartsOf(const Invariant &Other);
  /// Weakens the invariant to cover the state. False if it already did.
  /// The state's heap blocks get the names that they have in the invariant.
  /// \param FirstHint The hints from here on are about this invariant's code.
  bool widen(State &Arriving, unsigned Round, size_t FirstHint);

  /// The state with the variables, the common facts and the invariant.
  State instance();
  /// The cells and what has escaped, with the common facts alone.
  const State &outline() const { return Outline; }
  const std::vector<Linear> &conditions();
  std::vector<Symbol> variables() const;
  /// What the variables are in a state that the invariant covers.
  std::vector<Linear> valuesIn(const State &Covered) const;
  /// Changes whenever the cells do.
  unsigned version() const { return Version; }

  // For certificates.
  Statement applied(std::vector<Linear> Arguments) const {
    return {.Invariant = Id, .Arguments = std::move(Arguments)};
  }
  void certify(const State &Covered);
  void certifyFirst() { certify(First); }
  void define();

private:
  struct Variable {
    CellKey Name;
    Symbol Stands = 0;
    Linear Initial;
    /// Whether its terms have been guessed.
    bool HasMoved = false;
    bool Doubles = false;
    /// For a pointer, a common factor of the amounts that it has moved by.
    int64_t Scale = 0;
    /// Set for one that no cell holds: the product of the cell and this symbol.
    std::optional<Symbol> Stride;
    /// Set instead where the other factor is a variable too.
    std::optional<CellKey> Cofactor;
    /// It moves by multiples of a symbol, so only its like can keep pace.
    bool IsStrided = false;

    bool isProduct() const { return Stride || Cofactor; }
  };
  /// Says `Term >= Lower`.
  struct Bound {
    Linear Term;
    Int Lower = 0;
    llvm::SmallVector<Int, 2> Thresholds;
    unsigned Failures = 0;
    unsigned LastRound = 0;
    /// The round in which it may go to any value, rather than to a threshold.
    unsigned FreeRound = 0;
    /// The states of earlier rounds were found without it, so may well break
    /// it.
    unsigned FirstRound = 0;
    bool IsDropped = false;
  };

  // Invariant.cpp
  bool isShared(Symbol Name) const;
  bool isShared(const Linear &Sum) const;
  Variable *variableAt(CellKey Name);
  void addVariable(Cell &Promoted);
  void dropCell(Cell &Dropped, Reason Why);
  void joinBlocks(State &Arriving);
  bool addProducts(const State &Arriving);
  bool widenCells(State &Arriving);
  Linear valueOf(const Linear &Sum, llvm::ArrayRef<Linear> Values) const;
  bool widenEqualities(const State &Arriving, llvm::ArrayRef<Linear> Values);
  bool widenBounds(const State &Arriving, llvm::ArrayRef<Linear> Values,
                   unsigned Round);
  void weaken(Bound &Broken, Int Least, unsigned Round) const;

  // Guesses.cpp
  Int leastInFirst(const Linear &Term) const;
  Bound &guess(const Linear &Term);
  void guessBothWays(const Linear &Term);
  void guessDirection(const Variable &Added);
  std::vector<Linear> anchors() const;
  void guessTerms();
  void guessTriples(llvm::ArrayRef<const Variable *> Moved,
                    llvm::ArrayRef<Linear> Anchors);
  bool guessPotentials(unsigned Round);
  void takeHints(size_t FirstHint);

  /// A bound that is looser than this says no more than the types do.
  static constexpr Int Far = Int(1) << 30;

  AnalysisContext &Run;
  State First;
  CommonGround Common;
  State Outline;
  std::vector<Variable> Variables;
  /// The blocks that stand for several.
  std::set<LocationId> JoinedBlocks;
  std::vector<Linear> Equalities;
  std::deque<Bound> Bounds;
  std::map<Linear, size_t> BoundOf;
  std::optional<std::vector<Linear>> Conditions;
  std::optional<Facts> InstanceFacts;
  uint32_t Id;
  unsigned Version = 0;
  bool Widens;
};

} // namespace vintv::prove
