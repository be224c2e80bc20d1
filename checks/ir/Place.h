// Names for what a function can see when it is entered.
#pragma once

#include "ir/Program.h"

#include <compare>
#include <optional>

namespace vintv::ir {

struct Step {
  enum class Way : uint8_t {
    Pointee, ///< From a pointer to the object that it points to.
    Field,
    Row, ///< From a sequence, or a pointer into one, to any of its elements.
  };
  Way Kind = Way::Pointee;
  /// For `Pointee`, how many elements further on the object is.
  uint32_t Field = 0;
  /// What a pointer points to, where its own type does not say.
  TypeId Pointee = OpaqueType;

  auto operator<=>(const Step &) const = default;
};

/// A parameter or a global, and the way from there to an object.
struct Place {
  bool IsGlobal = false;
  uint32_t Root = None;
  std::vector<Step> Steps;

  Place then(Step Next) const {
    Place Longer = *this;
    Longer.Steps.push_back(Next);
    return Longer;
  }
  auto operator<=>(const Place &) const = default;
};

enum class Measure : uint8_t {
  Value,  ///< Of an integer.
  Size,   ///< Of a sequence.
  Offset, ///< Of a pointer: its index in the sequence that it points into.
  Extent, ///< Of a pointer: the size of that sequence, less the offset.
  Before, ///< Of a pointer: how many elements its array has before it.
  /// Of a pointer to characters: how many come before the first zero. Where
  /// there is none, the extent.
  Length,
  // Each of these holds for all the elements that a `Row` step leads to.
  Least,       ///< Of integers: a lower bound.
  Most,        ///< Of integers: an upper bound.
  LeastExtent, ///< Of pointers: a lower bound on their extents.
};

struct Quantity {
  Place Where;
  Measure What = Measure::Value;
  /// An integer that the measure is multiplied by.
  std::optional<Place> Times;

  bool isOverElements() const {
    return What == Measure::Least || What == Measure::Most ||
           What == Measure::LeastExtent;
  }

  auto operator<=>(const Quantity &) const = default;
};

/// A sum of multiples of quantities. As a condition, it says `Form >= 0`.
struct Form {
  /// Sorted, with no factor of 0.
  std::vector<std::pair<Quantity, int64_t>> Terms;
  Int Constant = 0;

  static Form of(Quantity Single) { return {{{std::move(Single), 1}}}; }
  Form plus(const Form &Other, int64_t Factor = 1) const;
  Form plus(Int Amount) const { return {Terms, Constant + Amount}; }
  bool operator==(const Form &) const = default;
};

/// The condition `strlen(text) < extent(text)`.
Form isTerminated(const Place &Text);

TypeId typeAt(const Program &Code, FunctionId Owner, const Place &Where);

// In the words of the function's source.
std::string describe(const Program &Code, FunctionId Owner, const Place &Where);
std::string describe(const Program &Code, FunctionId Owner, const Form &Sum);
/// Such as `high + 1 < v.size()`.
std::string describeCondition(const Program &Code, FunctionId Owner,
                              const Form &NotNegative);

} // namespace vintv::ir
