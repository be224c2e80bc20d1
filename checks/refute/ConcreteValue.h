// What a register or a cell holds during a concrete run.
#pragma once

#include "ir/Instruction.h"

#include <bit>

namespace vintv::refute {

using BlockId = uint32_t;

/// Names an input or an object in the same way on every run.
using StableId = uint64_t;

/// A hash of both, after SplitMix64.
constexpr StableId mix(StableId Seed, uint64_t More) {
  uint64_t Bits = (Seed * 0x9E3779B97F4A7C15) + More + 0x632BE59BD9B4E019;
  Bits = (Bits ^ (Bits >> 30)) * 0xBF58476D1CE4E5B9;
  Bits = (Bits ^ (Bits >> 27)) * 0x94D049BB133111EB;
  // The top bit stays clear, since hash maps reserve the largest keys.
  return (Bits ^ (Bits >> 31)) >> 1;
}

/// The inputs that a value was computed from, a bit for each.
using TaintSet = uint32_t;
enum : TaintSet {
  FromSequence = 1, ///< Any element, be it an input or not.
  FromElement = 2,  ///< An element that is an input.
  FromState = 4,    ///< An element that an earlier, unseen call left behind.
  /// What unseen code gave within a loop or a recursion. A run may test it, and
  /// no more.
  FromUnseen = 8,
  FromChosenData = FromElement | FromState | FromUnseen,
  FromAnyElement = FromSequence | FromChosenData,
  FirstOwnTaint = 16,
  /// Shared by all the inputs for which no bit was left.
  LastOwnTaint = 1U << 31,
};

/// What the result of an unseen call is taken for.
enum class AnswerKind : uint8_t {
  Order,  ///< Of two operands: -1, 0 or 1.
  IsLess, ///< Of two operands.
  Other,
};

enum class ValueKind : uint16_t {
  Lazy,    ///< A cell that its block's fill has not yet reached.
  Unknown, ///< Also a variable with no value.
  Integer,
  Float,
  /// An integer that is not 0, of which the library promises no more. Its
  /// number is its sign, or 0 if even that is open.
  NonZero,
  Code, ///< A function, or with a number of `ir::None` some unseen one.
  Null,
  Pointer,
  /// A pointer that sees its block as another type, which its tag names. Its
  /// position is in bytes.
  Overlay,
  /// Points somewhere into a block: seen as another type, or with a tag of 1
  /// moved by an unknown count.
  ImprecisePointer,
  Object, ///< A record or a sequence, which only a cell can hold.
};

/// It has no padding, so it is copied in two aligned halves, which the
/// interpreter does at every step.
struct ConcreteValue {
  /// An integer, the bits of a double, a function, or a pointer's position.
  Int Number = 0;
  BlockId Block = 0;
  /// For a pointer into a record, the field; into a sequence, its epoch. For
  /// an integer, one more than the wrap-around that it stems from, or 0.
  uint32_t Tag = 0;
  TaintSet From = 0;
  ValueKind Kind = ValueKind::Unknown;
  /// For an overlay, the size of its type.
  uint16_t Stride = 0;

  static ConcreteValue lazy() { return {.Kind = ValueKind::Lazy}; }
  static ConcreteValue null() { return {.Kind = ValueKind::Null}; }
  static ConcreteValue integer(Int Number, TaintSet From = 0) {
    return {.Number = Number, .From = From, .Kind = ValueKind::Integer};
  }
  static ConcreteValue nonZero(int Sign, TaintSet From) {
    return {.Number = Sign, .From = From, .Kind = ValueKind::NonZero};
  }
  static ConcreteValue real(double Number, TaintSet From = 0) {
    return {.Number = std::bit_cast<uint64_t>(Number),
            .From = From,
            .Kind = ValueKind::Float};
  }
  static ConcreteValue object(BlockId Block) {
    return {.Block = Block, .Kind = ValueKind::Object};
  }

  static ConcreteValue somewhereIn(BlockId Block, bool IsMoved = false) {
    return {
        .Block = Block, .Tag = IsMoved, .Kind = ValueKind::ImprecisePointer};
  }

  bool isLazy() const { return Kind == ValueKind::Lazy; }
  bool isUnknown() const { return Kind == ValueKind::Unknown; }
  bool isInteger() const { return Kind == ValueKind::Integer; }
  bool isFloat() const { return Kind == ValueKind::Float; }
  bool isNonZero() const { return Kind == ValueKind::NonZero; }
  bool isNumber() const { return isInteger() || isFloat(); }
  bool isPointer() const { return Kind == ValueKind::Pointer; }
  bool isOverlay() const { return Kind == ValueKind::Overlay; }
  bool isObject() const { return Kind == ValueKind::Object; }
  /// Whether it is an address that no load can follow, yet is not null.
  bool isVague() const {
    return isUnknown() || Kind == ValueKind::ImprecisePointer;
  }
  bool refersToBlock() const {
    return isPointer() || isOverlay() || isObject() ||
           Kind == ValueKind::ImprecisePointer;
  }
  /// \pre isNumber()
  double asDouble() const {
    assert(isNumber());
    return isFloat() ? std::bit_cast<double>(static_cast<uint64_t>(Number))
                     : static_cast<double>(Number);
  }
};

} // namespace vintv::refute
