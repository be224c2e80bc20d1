// What one function does with arrays, with its values as expressions. In
//
//   for (int i = 0; i < list->nr; ++i) sum += list->items[i];
//
// there is one touch. Its base is the atom for `list->items`, its index is the
// atom of a loop that starts at 0, and its guard says `list->nr - i - 1 >= 0`.
//
// Integers do not wrap here, and a call changes only what it is handed. That
// would do for no proof.
#pragma once

#include "ir/Linear.h"
#include "ir/Program.h"

#include <algorithm>
#include <optional>

namespace vintv::intervals::counts {

using AtomId = Symbol;
using GuardId = uint32_t;

/// A condition that holds, and with it all those around it.
struct Guard {
  Linear NotNegative;
  GuardId Outer = ir::None;
  uint32_t Depth = 1;
  /// All that is known is that it is not -1, as in `i != n`.
  bool IsUnequal = false;
  bool IsAsserted = false;
};

struct GuardedValue {
  Linear Number;
  GuardId Guards = ir::None;
};

enum class AtomKind : uint8_t {
  Null,
  Opaque,
  Parameter, ///< Index: its position.
  // Addresses.
  Global,   ///< Index: the global.
  Member,   ///< Of the object `Of`. Type: the record. Index: the field.
  Element,  ///< Of the array `Of`. Input: the offset.
  Elements, ///< Of the sequence at `Of`. Type: the sequence.
  Block,    ///< A fresh allocation. Input: its bytes.
  // Values.
  Loaded,    ///< From the address `Of`.
  Size,      ///< Of the sequence at `Of`.
  Product,   ///< Of two inputs.
  Quotient,  ///< Of the input. Index: the divisor.
  Remainder, ///< From 0 up to the input.
  Test,      ///< Compares the input with 0. Index: an ir::Op.
  Join,      ///< One of the inputs.
  Loop,    ///< At a loop's head: one of the inputs, of which the first enters.
  Derived, ///< Made from the inputs, in a way that is not followed.
};

struct Atom {
  AtomKind Kind = AtomKind::Opaque;
  uint32_t Index = 0;
  ir::TypeId Type = ir::OpaqueType;
  AtomId Of = ir::None;
  std::vector<GuardedValue> Inputs;
};

constexpr AtomId NullAtom = 0;

/// An integer, or a pointer as a base and an offset in bytes.
struct Value {
  AtomId Base = ir::None;
  Linear Number;

  bool isPointer() const { return Base != ir::None; }
  bool operator==(const Value &) const = default;
};

/// An access, or all that a callee does in one way to an array that it is
/// given.
struct Touch {
  AtomId Base = ir::None;
  /// In bytes. It ends no later than each of the ends, and starts no earlier
  /// than each of the starts. With no end, it may lie anywhere.
  llvm::SmallVector<Linear, 1> Starts;
  llvm::SmallVector<Linear, 1> Ends;
  GuardId Guards = ir::None;
  uint32_t At = 0;
  /// The function with the access.
  ir::FunctionId Accessor = ir::None;
  /// The ends only tell what the index is made from.
  bool IsLoose = false;
  bool IsRange = false;
  bool IsWritten = false;
  bool StoresZero = false;
  /// It is given another element of its array, as in a swap.
  bool StoresElement = false;
  bool IsTestedForZero = false;
  /// The element before it is touched too.
  bool HasNeighbour = false;
  /// It lies in or beneath a function that narrows an interval.
  bool IsNarrowed = false;
};

/// A store to a field or a global, or the allocation of a flexible member.
struct Store {
  AtomId Address = ir::None;
  Value Stored;
  uint32_t At = 0;
};

struct Call {
  ir::FunctionId Callee = ir::None;
  std::vector<Value> Arguments;
  GuardId Guards = ir::None;
  uint32_t At = 0;
};

struct FunctionFacts {
  std::vector<Atom> Atoms;
  std::vector<Guard> Guards;
  std::vector<Touch> Touches;
  std::vector<Store> Stores;
  /// Of functions with a body, that are given a pointer.
  std::vector<Call> Calls;
  /// What every `return` gives, null aside.
  std::optional<Value> Returned;
  /// If so, what it has loaded may not be what its caller would load.
  bool WritesMemory = false;

  /// The member or the global whose array starts at the base, or None.
  AtomId holderOf(AtomId Base) const {
    const Atom &Start = Atoms[Base];
    const bool IsHeld =
        (Start.Kind == AtomKind::Loaded || Start.Kind == AtomKind::Elements) &&
        isNamed(Start.Of);
    return IsHeld ? Start.Of : ir::None;
  }
  bool isNamed(AtomId Address) const {
    return Atoms[Address].Kind == AtomKind::Member ||
           Atoms[Address].Kind == AtomKind::Global;
  }
  /// Whether it is, or may become, the array of a parameter, field or global.
  bool mayBeCounted(const ir::Program &Code, AtomId Base) const;
  /// Of a fresh block, or of an array whose type has a length.
  std::optional<Linear> bytesOf(const ir::Program &Code, AtomId Base) const;
};

/// In bytes. An object of unknown size counts as one.
inline int64_t widthOf(const ir::Program &Code, ir::TypeId Type) {
  return std::max<int64_t>(Code.Types[Type].Size, 1);
}

/// The same for what a pointer points to, or an array holds.
inline int64_t elementWidthOf(const ir::Program &Code, ir::TypeId Array) {
  return widthOf(Code, Code.Types[Array].Element);
}

/// Characters are followed by a terminator more often than not.
bool isText(const ir::Program &Code, ir::TypeId Array);

/// Rounded down. Nothing if a factor leaves a remainder.
inline std::optional<Linear> dividedBy(Linear Sum, int64_t Divisor) {
  for (Linear::Term &Each : Sum.Terms) {
    if (Each.Factor % Divisor != 0)
      return std::nullopt;
    Each.Factor /= Divisor;
  }
  Sum.Constant = floorDivide(Sum.Constant, Divisor);
  return Sum;
}

/// The atom in `atom + constant`, or None.
inline AtomId soleAtomOf(const Linear &Sum) {
  return Sum.Terms.size() == 1 && Sum.Terms[0].Factor == 1 ? Sum.Terms[0].Name
                                                           : ir::None;
}

} // namespace vintv::intervals::counts
