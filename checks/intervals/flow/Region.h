// The recurrences of a region, which is a loop or a whole function: how the
// values on the next lap, or in a recursive call, are made from those at the
// start. For
//
//   while (low < high) {
//     int mid = low + (high - low) / 2;
//     if (before(table, mid)) low = mid + 1; else high = mid;
//   }
//
// the loop has the guard `high - low - 1`, a use of `low/2 + high/2`, and one
// move, in which `low` becomes `low` or `low/2 + high/2 + 1`. Unlike a
// transition summary, this needs no solver, no callee and no model of memory,
// so it is there for every function, whatever its size.
#pragma once

#include "intervals/flow/Affine.h"
#include "intervals/flow/Variables.h"

#include "llvm/ADT/SparseBitVector.h"

namespace vintv::intervals {

using AtomSet = llvm::SparseBitVector<>;

enum class AtomKind : uint8_t {
  /// How far an inner loop has stepped, which is 0 or more.
  Steps,
  Element,
  /// What a call gives, or leaves in an out-parameter.
  Result,
  /// A remainder or a masked value.
  Wrapped,
  Other,
};

struct AtomInfo {
  AtomKind Kind = AtomKind::Other;
  /// The variables and elements that it is computed from.
  AtomSet Origins;
  /// For a product or a quotient with a stride, the other operand.
  std::optional<Affine> Unscaled;
  /// For an element: the container and the field that it is read from, and the
  /// variable that first gets it.
  ir::Place Container;
  uint32_t Field = 0;
  Variable Holder = ir::None;
};

/// The values that differ from those at the start of the region.
using Changes = std::map<Variable, Values>;

struct Region {
  /// A lap, or a call back to the function.
  struct Move {
    Changes Next;
    bool IsCall = false;

    Values next(Variable Which) const;
  };
  enum class Sign : uint8_t { NotNegative, NotZero, Zero };
  /// A test that decides whether there is another move.
  struct Guard {
    Affine Room;
    /// What the room must be for that.
    Sign Needs = Sign::NotNegative;
    /// It ends a lap, so that it tests the next values.
    bool IsLast = false;
    /// It tests an element, or what a call gives.
    bool IsOpaque = false;
    /// How many of the uses come before it.
    size_t UsesBefore = 0;
  };
  /// A number or a pointer that picks an element, or that a callee gets.
  struct Use {
    Affine Position;
    /// The root is None for a call.
    ir::Place Container;

    bool isAccess() const { return Container.Root != ir::None; }
  };
  /// A value that is put into a container.
  struct Put {
    Affine Value;
    ir::Place Container;
  };

  /// The first and the last instruction of a loop. None for the function.
  uint32_t Head = ir::None;
  uint32_t Last = ir::None;
  std::vector<Move> Moves;
  std::vector<Guard> Guards;
  /// The differences whose sign is tested, other than by an assertion.
  std::vector<Affine> Tests;
  std::vector<Use> Uses;
  std::vector<Put> Puts;
  /// For a loop: the values on arrival, in the atoms of the function's region.
  Move Arrival;

  /// The atoms below this are the variables.
  Atom FirstComputed = 0;
  std::vector<AtomInfo> Computed;

  bool isLoop() const { return Head != ir::None; }
  bool isVariable(Atom Name) const { return Name < FirstComputed; }
  bool is(Atom Name, AtomKind Kind) const {
    return !isVariable(Name) && infoOf(Name).Kind == Kind;
  }
  const AtomInfo &infoOf(Atom Name) const {
    return Computed[Name - FirstComputed];
  }
  Affine add(AtomInfo Info);
  /// An atom's origins, if it were computed from all these.
  AtomInfo derivedFrom(llvm::ArrayRef<Affine> Parts) const;
  bool follows(const Affine &Sum, Atom Origin) const;
  /// With each stride taken for 1.
  Affine unscaled(const Affine &Sum) const;

  /// The variable's values over all moves.
  Values next(Variable Which) const;
  bool moves(Variable Which) const;
  std::vector<Variable> moving() const;

  bool writesElements() const { return !Puts.empty(); }
  /// Whether some index is computed from it.
  bool isIndex(Atom Name) const;
  /// Whether some index has it as a term.
  bool isAddedToIndex(Atom Name) const;
  /// Whether it is an index, or a callee gets it.
  bool isUsed(Atom Name) const;
  /// Whether an opaque guard comes after a use of the variable.
  bool stopsOnData(Variable Cursor) const;
};

} // namespace vintv::intervals
