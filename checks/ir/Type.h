// The types of the integer language.
#pragma once

#include "ir/Integer.h"

#include <cstdint>
#include <string>
#include <vector>

namespace vintv::ir {

using TypeId = uint32_t;

/// The order matters: the scalars, the sequences and the records each form a
/// run, which the predicates of Type test by its ends.
enum class TypeKind : uint8_t {
  Opaque,  ///< Nothing is known of its values.
  Integer, ///< One bit wide for `bool`.
  Float,
  Code, ///< The address of a function.
  // Three kinds of pointer, which differ in what an entry may be given.
  Pointer,
  Reference,
  Iterator,
  // Three kinds of sequence: an object that owns elements.
  Array,
  Vector,
  String, ///< Has a readable terminator after its last element.
  // Four kinds of record.
  Struct,   ///< Anyone may give its fields any values.
  Class,    ///< Only its own code gives its fields their values.
  View,     ///< A pointer and a count.
  Callable, ///< Code and the object that the code is called on.
};

/// The fields of views and callables.
enum : uint8_t { ViewData = 0, ViewCount = 1 };
enum : uint8_t { CallableCode = 0, CallableObject = 1 };

/// The values of the enumeration that a variable holds, itself or through
/// pointers and sequences. Empty for any other type. An enumeration has the
/// type of its integer, since a cast can give it any value, so only the inputs
/// of a concrete run keep to these.
using Enumerators = std::vector<Int>;

struct Field {
  std::string Name; ///< Empty for a base class.
  TypeId Type = 0;
  bool IsConstant = false; ///< Keeps the value that construction gave it.
  Enumerators Named;
  /// In bytes from the start of the record, or -1 where that is not known.
  int64_t Offset = -1;
  /// For a flexible array member, the length that it is declared with.
  int64_t DeclaredLength = 0;
  /// For the storage of a container, the position of the field that counts its
  /// elements, or -1.
  int32_t CountedBy = -1;
  /// For such a count, the call by which users ask for it, as in `size()`.
  std::string Getter;
  /// The position of the field that `counted_by` or a comment names as its
  /// count, or -1.
  int32_t DeclaredCount = -1;
};

struct Type {
  TypeKind Kind = TypeKind::Opaque;
  /// Equal for two types exactly when they are one type, also across files.
  std::string Key;
  /// As a user would write it.
  std::string Spelling;
  uint8_t Bits = 0;
  bool IsSigned = false;
  /// Its fields are what a lambda captures.
  bool IsClosure = false;
  /// Of the vectors: a `std::vector`, whose elements may start at null.
  bool IsNullWhenEmpty = false;
  /// Of the vectors: a row of variable length, which lies within its array.
  bool IsRowOfArray = false;
  /// Of the opaque types: a map or a set, whose entries are of type Element.
  bool IsTable = false;
  /// Of the tables: each entry is a record of a key and a value.
  bool IsMap = false;
  /// What a pointer points to, or what a sequence holds.
  TypeId Element = 0;
  /// The length of an array, or -1 where the type does not fix it.
  int64_t Length = -1;
  std::vector<Field> Fields;
  /// In bytes, or 0 where that is not known. `void` has 1.
  int64_t Size = 0;

  bool isInteger() const { return Kind == TypeKind::Integer; }
  bool isPointer() const { return isIn(TypeKind::Pointer, TypeKind::Iterator); }
  bool isSequence() const { return isIn(TypeKind::Array, TypeKind::String); }
  bool isRecord() const { return isIn(TypeKind::Struct, TypeKind::Callable); }
  /// Whether a value of this type fits in a register.
  bool isScalar() const { return isIn(TypeKind::Integer, TypeKind::Iterator); }
  bool isGrowable() const { return isIn(TypeKind::Vector, TypeKind::String); }
  /// A flexible array member, or an array that another file defines.
  bool isUnsizedArray() const { return Kind == TypeKind::Array && Length < 0; }
  /// Whether it is `void` or a character type, through which any object may be
  /// seen.
  bool isByte() const { return Bits == 8 || Key == "void"; }
  /// Whether an array of it is most likely a text, and not just bytes.
  bool isCharacter() const {
    return isInteger() && (Spelling == "char" || Spelling == "wchar_t");
  }

  Int min() const { return IsSigned ? -(Int(1) << (Bits - 1)) : 0; }
  Int max() const { return (Int(1) << (IsSigned ? Bits - 1 : Bits)) - 1; }
  /// The value that a conversion to this integer type gives.
  Int wrap(Int Value) const {
    return ((Value - min()) & ((Int(1) << Bits) - 1)) + min();
  }

private:
  bool isIn(TypeKind First, TypeKind Last) const {
    return First <= Kind && Kind <= Last;
  }
};

/// Every program's type table starts with these.
enum : TypeId { OpaqueType, BoolType, IntType, LongType, SizeType, CodeType };

} // namespace vintv::ir
