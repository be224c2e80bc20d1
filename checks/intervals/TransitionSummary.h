// What one level of a function does with its integers, from which its intervals
// are recognized. Here integers do not wrap, and have no known sign.
#pragma once

#include "ir/Linear.h"
#include "ir/Place.h"

#include "llvm/ADT/ArrayRef.h"

#include <functional>
#include <map>
#include <optional>

namespace vintv::intervals {

struct TransitionSummary {
  /// The least that a sum can be at some point, under further conditions.
  /// Nothing if the point cannot be reached under them.
  using Knowledge =
      std::function<std::optional<Int>(const Linear &, llvm::ArrayRef<Linear>)>;

  /// An integer or a pointer that may be the end of an interval.
  struct End {
    std::string Name;
    /// For a loop, the register. Otherwise the parameter that holds it.
    ir::Register Holder = ir::None;
    /// Empty for a local variable.
    std::optional<ir::Quantity> OnEntry;
    /// At the start of the call, or of the lap.
    Linear Now;
    bool IsPointer = false;
    /// What a pointer points into, if that is one of the containers.
    uint32_t Container = ir::None;
  };

  /// A recursive call, or a lap of a loop.
  struct Move {
    /// By end. Empty where the new value is not known.
    std::vector<std::optional<Linear>> Next;
    Knowledge Least;
  };

  struct Repetition {
    std::vector<End> Ends;
    std::vector<Move> Moves;
    /// For a loop, its first instruction.
    uint32_t Head = ir::None;
  };

  /// A sequence that the function can see on entry.
  struct Container {
    ir::Place Where;
    /// The position that the function's own indexes count from.
    Linear Base;
    bool IsCopy = false;
    /// Its elements are, or may point to, sequences.
    bool HasRows = false;
  };

  struct Touch {
    ir::AccessId Site = ir::None;
    ir::FunctionId Owner = ir::None;
    uint32_t Container = ir::None;
    Linear Position;
    /// The position comes from something that is not modelled.
    bool IsOpaque = false;
    /// It is one end of a range that the library is given.
    bool IsOfRange = false;
    Knowledge Least;
  };

  Repetition Calls;
  std::vector<Repetition> Loops;
  std::vector<Container> Containers;
  std::vector<Touch> Touches;
  /// The sums whose sign the code tests, where all their parts are modelled.
  std::vector<Linear> Tests;

  /// A bit for each quantity on entry that a sum is computed from.
  std::function<uint64_t(const Linear &)> OriginsOf;
  /// The bits of the integers, and of the sizes.
  uint64_t IntegerBits = 0;
  uint64_t SizeBits = 0;
  /// What the symbols that are there on entry stand for.
  std::map<Symbol, ir::Form> Meanings;
  /// The symbols from here on are results of the function's own steps.
  Symbol FirstComputed = 0;
};

using Summarizer = llvm::function_ref<TransitionSummary(ir::FunctionId)>;

} // namespace vintv::intervals
