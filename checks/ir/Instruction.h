// The instructions of the integer language.
#pragma once

#include "ir/Type.h"

#include "llvm/ADT/SmallVector.h"

#include <cassert>

namespace vintv::ir {

using Register = uint32_t;
/// Stands for no register, and for no entry of any table.
constexpr uint32_t None = UINT32_MAX;

/// A stretch of the text that the user wrote: for a macro, its use.
struct Span {
  uint32_t File = None; ///< Indexes Program::Files.
  uint32_t Line = 0;
  uint32_t Column = 0; ///< In bytes, from 1.
  uint32_t Offset = 0;
  uint32_t Length = 0;
};

struct Operand {
  Int Constant = 0;
  Register Reg = None;

  static Operand constant(Int Value) { return {.Constant = Value}; }
  static Operand of(Register Reg) { return {.Reg = Reg}; }
  bool isConstant() const { return Reg == None; }
};

/// Each comment gives the arguments, then what Instruction::Target names.
///
/// The order matters. Arithmetic, comparisons and jumps each form a run, with
/// the bitwise operations and the tests of equality last in theirs. The printer
/// lists its words in the order of each enumeration in this file.
enum class Op : uint8_t {
  Nop,
  Move,    ///< (value)
  Unknown, ///< () a text: where the value comes from.
  /// () 0 on a concrete run and anything in a proof, so that a branch on it
  /// shows the prover what a library might do.
  Maybe,
  /// () Whether the call just before has thrown. A branch on it follows, and
  /// then the code that unwinds.
  Threw,
  /// () a text: which exceptions a handler takes. Whether the one in flight is
  /// among them, which a proof does not know.
  Catches,
  /// () 0 on a concrete run and 1 in a proof, so that a run can follow a
  /// library step by step where a proof takes a summary.
  InProof,
  Input, ///< () an InputKind.
  Float, ///< (the bits of a double)

  // (left, right), in Instruction::Type.
  Add,
  Sub,
  Mul,
  Div,
  Rem,
  Shl,
  Shr,
  And,
  Or,
  Xor,
  // (left, right) of Instruction::Type, giving 0 or 1.
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Equal,
  NotEqual,
  Math,    ///< (number[, number]) a MathKind.
  Convert, ///< (value) the type that it comes from.

  Null,
  CodeAddress,   ///< () a function.
  GlobalAddress, ///< () a global.
  /// () or (count) a text: the name. Makes one object of Instruction::Type, or
  /// that many, with no values.
  Allocate,
  Release,     ///< (pointer) Ends the life of an allocation.
  Field,       ///< (record) the field's position in Instruction::Type.
  Enclosing,   ///< (base) The object of Instruction::Type that it is a base of.
  Elements,    ///< (sequence) A pointer to its first element.
  Offset,      ///< (pointer, count)
  Distance,    ///< (to, from)
  Reinterpret, ///< (pointer) a CastKind. Gives a pointer of another type.
  /// (pointer, count) a text: the function that gave the pointer. As
  /// `Reinterpret`, where that function was asked for so many objects of the
  /// new type.
  Requested,
  /// (pointer, index) or (pointer, index, limit) an access site. Checks the
  /// index and gives a pointer to the element. For a range it is (pointer,
  /// count), and gives nothing. A fourth argument says that there may be spare
  /// room past the limit, and is 1 unless the element is read.
  Access,

  Load,  ///< (pointer)
  Store, ///< (pointer, value)
  Zero,  ///< (pointer) Gives the object, or all the elements, the zero value.
  Copy,  ///< (to, from)
  Drain, ///< (pointer) The object was moved from.
  Size,  ///< (sequence)
  /// (sequence, position, removed, inserted[, source]) a Filling.
  Splice,
  /// (sequence, size[, source]) a Filling.
  Resize,
  /// (...) an AlgorithmKind.
  Algorithm,
  /// (...) a TableKind. Only a concrete run comes here.
  Table,
  /// (condition) A precondition that is stated, but that stops no real run. A
  /// proof learns nothing from it.
  Expect,
  /// (pointer[, count]) a text: the cause. A library writes to the object or,
  /// for an element, to all its neighbours too, or to so many from there on.
  Clobber,
  /// (...) a text: the cause. Any code may run, and may keep the arguments.
  Unseen,
  /// () a Keeper, which is given objects to change or code to run later.
  Keep,
  /// () a Keeper, which may now use all that it was given. This and `Keep` are
  /// gone before the analysis starts (link/Keepers.h).
  UseKept,

  Call, ///< (...) a function.
  /// (code, object, ...) The object goes only to code that takes one.
  CallIndirect,
  Jump,   ///< () an instruction.
  Branch, ///< (condition) the instruction to go to if it is 0.
  /// () the first instruction of the handlers for the code up to there.
  Try,
  Return, ///< () or (value)
  Halt,   ///< () a HaltKind.
};

enum class InputKind : uint8_t {
  Number,    ///< Read from standard input.
  Character, ///< The next one on standard input.
  Letter,    ///< The next one that is no white space.
  Length,    ///< Of a word on standard input.
  LineLength,
  RestLength, ///< Of the rest of the line, which must not be empty.
  Width,      ///< Words may from now on be cut short.
  Strict,     ///< A read that fails may from now on throw.
  Upset,      ///< The program sets the stream's state, or where it reads from.
  More,       ///< Whether standard input goes on; it may end here.
  Attempt,    ///< Whether a read succeeds. A proof takes it to, with any value.
  Good,       ///< Whether no read has failed.
  Other,    ///< Standard input is used in a way that may leave it at no line's
            ///< end.
  Random,   ///< What `rand` gives.
  Chance,   ///< What <random> gives, which no reproducer can set.
  Argument, ///< What an unseen caller passes.
  Choice,   ///< Whether an unseen caller goes one way or the other.
};

enum class MathKind : uint8_t {
  // In floating point.
  Sqrt,
  Log,
  Log2,
  Log10,
  Round,
  Pow,
  Exp,
  Sin,
  Cos,
  Acos,
  Atan2,
  Modulo,
  Hypot,
  // On integers of Instruction::Type.
  Truth, ///< Any integer that is 0 exactly if the argument is.
  SwapBytes,
  LeadingZeros,
  TrailingZeros,
  CountOnes,
};

enum class CastKind : uint8_t {
  SameAddress,
  /// The result points somewhere into the same object, or into what it owns.
  Within,
};

enum class Filling : uint8_t { Zero, Repeat, Range, Unknown, Input };

enum class Keeper : uint8_t {
  Streams,    ///< Of C and C++: their buffers, and the functions behind them.
  Exceptions, ///< Their destructors, which run where a handler ends.
};

enum class HaltKind : uint8_t {
  Exit,    ///< The program stops, by its own choice.
  Throw,   ///< The program throws.
  Library, ///< A library call throws.
};

/// The order matters: those up to `Copy` write, and the others only read.
enum class AlgorithmKind : uint8_t {
  // (first, last[, pointer to a value]): change elements.
  Sort,
  Reverse,
  Fill,
  Iota,
  Copy, ///< (first, last, to)
  // (first, last[, pointer to a value]): give a position in [first, last].
  Find,
  LowerBound,
  UpperBound,
  MinElement,
  MaxElement,
  Count, ///< (first, last, pointer to a value)
  /// (first[, 1]) With the 1, a text with no terminator ends with its array.
  StringLength,
  StringOrder, ///< (first, last, first, last): any integer of the right sign.
};

constexpr bool writesElements(AlgorithmKind Kind) {
  return Kind <= AlgorithmKind::Copy;
}

/// Each gives a pointer to an entry of a map or a set, or null.
enum class TableKind : uint8_t {
  Find,   ///< (table, pointer to a key)
  Add,    ///< The same, but a missing entry is made.
  Follow, ///< (pointer to an iterator)
};

/// What Instruction::Target indexes.
enum class TargetTable : uint8_t {
  Other,
  Text,
  Type,
  Function,
  Global,
  Access
};

constexpr TargetTable targetTable(Op Code) {
  switch (Code) {
  case Op::Unknown:
  case Op::Catches:
  case Op::Allocate:
  case Op::Requested:
  case Op::Clobber:
  case Op::Unseen:
    return TargetTable::Text;
  case Op::Convert:
    return TargetTable::Type;
  case Op::Call:
  case Op::CodeAddress:
    return TargetTable::Function;
  case Op::GlobalAddress:
    return TargetTable::Global;
  case Op::Access:
    return TargetTable::Access;
  default:
    return TargetTable::Other;
  }
}

/// Whether the target of `Code` is an enumerator of the second argument's type.
constexpr bool takesKind(Op Code, InputKind) { return Code == Op::Input; }
constexpr bool takesKind(Op Code, MathKind) { return Code == Op::Math; }
constexpr bool takesKind(Op Code, CastKind) { return Code == Op::Reinterpret; }
constexpr bool takesKind(Op Code, HaltKind) { return Code == Op::Halt; }
constexpr bool takesKind(Op Code, TableKind) { return Code == Op::Table; }
constexpr bool takesKind(Op Code, Keeper) {
  return Code == Op::Keep || Code == Op::UseKept;
}
constexpr bool takesKind(Op Code, AlgorithmKind) {
  return Code == Op::Algorithm;
}
constexpr bool takesKind(Op Code, Filling) {
  return Code == Op::Splice || Code == Op::Resize;
}

struct Instruction {
  Op Code = Op::Nop;
  Register Result = None;
  TypeId Type = OpaqueType;
  /// Its meaning depends on `Code`. Read it through the accessors below, which
  /// check that; only code that copies or renumbers IR treats it as a number.
  uint32_t Target = None;
  /// For calls, indexes Program::Calls; otherwise Program::Edits, or None.
  uint32_t Site = None;
  llvm::SmallVector<Operand, 2> Args;
  Span Where;

  // These three rest on the order of `Op`, where each group is contiguous.
  bool isArithmetic() const { return Op::Add <= Code && Code <= Op::Xor; }
  bool isComparison() const { return Op::Less <= Code && Code <= Op::NotEqual; }
  bool jumps() const { return Op::Jump <= Code && Code <= Op::Try; }

  bool isCall() const { return Code == Op::Call || Code == Op::CallIndirect; }

  /// Indexes Program::Texts.
  uint32_t text() const { return indexInto(TargetTable::Text); }
  /// The type that a `Convert` converts from.
  TypeId sourceType() const { return indexInto(TargetTable::Type); }
  /// Indexes Program::Functions.
  uint32_t function() const { return indexInto(TargetTable::Function); }
  /// Indexes Program::Globals.
  uint32_t global() const { return indexInto(TargetTable::Global); }
  /// Indexes Program::Accesses.
  uint32_t access() const { return indexInto(TargetTable::Access); }
  /// The position of a `Field` in its record.
  uint32_t field() const {
    assert(Code == Op::Field);
    return Target;
  }
  /// The instruction that control may go to.
  uint32_t destination() const {
    assert(jumps());
    return Target;
  }
  template <class Kind> Kind kind() const {
    assert(takesKind(Code, Kind{}));
    return static_cast<Kind>(Target);
  }

private:
  uint32_t indexInto([[maybe_unused]] TargetTable Table) const {
    assert(targetTable(Code) == Table);
    return Target;
  }
};

} // namespace vintv::ir
