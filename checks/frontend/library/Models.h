// The standard library, modelled by its interface.
#pragma once

#include "frontend/lower/Lowering.h"

namespace vintv::frontend::library {

/// A model gives nothing, having lowered nothing, for a call that it does not
/// know. Otherwise it gives the result, or its address, or any number.
using Result = std::optional<Operand>;

/// Whether the library calls functions of the user's by their names.
enum class HookUse : uint8_t { None, WithoutEffects, WithEffects };

/// Tries each family, then falls back on what the signature allows.
Operand lowerCall(Lowering &In, CallParts Call);

Result sequenceQuery(Lowering &In, const CallParts &Call);
Result sequenceChange(Lowering &In, const CallParts &Call);
Result viewCall(Lowering &In, const CallParts &Call);
Result textCall(Lowering &In, const CallParts &Call);
Result iteratorCall(Lowering &In, const CallParts &Call);
Result ownerCall(Lowering &In, const CallParts &Call);
Result tupleCall(Lowering &In, const CallParts &Call);
Result callableCall(Lowering &In, const CallParts &Call);
Result utilityCall(Lowering &In, const CallParts &Call);
Result streamCall(Lowering &In, const CallParts &Call);
Result cLibraryCall(Lowering &In, const CallParts &Call);
Result algorithmCall(Lowering &In, const CallParts &Call);
Result visitCall(Lowering &In, const CallParts &Call);
Result stdioCall(Lowering &In, const CallParts &Call);
Result optionalCall(Lowering &In, const CallParts &Call);
Result characterCall(Lowering &In, const CallParts &Call);
Result numberCall(Lowering &In, const CallParts &Call);
Result orderingCall(Lowering &In, const CallParts &Call);
Result cStringCall(Lowering &In, const CallParts &Call);
Operand unmodelledCall(Lowering &In, const CallParts &Call,
                       HookUse Hooks = HookUse::None);

/// What `std::less` or one of its kin tests. Nop for another class.
Op relationOf(QualType Comparison);
bool isStdin(const Expr *File);
/// Whether the stream is `std::cin`, perhaps after some reading.
bool isStandardInput(const Expr *Stream);
bool isPick(const CallExpr *Call);
/// The value of `min`, `max` or `clamp`, with no address taken.
Result pickedValue(Lowering &In, const CallExpr *Call);
/// What glibc's `isalpha` and its kin expand to in C.
Result characterMacro(Lowering &In, const BinaryOperator *Masking);
Result namedOrdering(const Expr *Any);
Operand threeWay(Lowering &In, const BinaryOperator *Comparison);

/// `memcpy`, `memset`, `memcmp` and their kin.
Result bytesCall(Lowering &In, const CallParts &Call);

// CStrings.cpp

/// The length of a text. Reading it is listed as an access if the function
/// itself has made its array, and so answers for the terminator.
/// \param Limit No more characters are read, so the text need not have one.
Operand measureText(Lowering &In, const Expr *Passed, Operand First,
                    std::optional<Operand> Limit = {});

// Allocation.cpp

/// `malloc` and its kin, typed by the cast around them.
Result allocation(Lowering &In, const CastExpr *Cast);
/// The same, where the block is taken as a `void *`.
Result untypedAllocation(Lowering &In, const CallParts &Call);
bool hasSize(QualType Type);
/// Whether the number of bytes is written as a multiple of the type's size.
bool isWholeNumberOf(Lowering &In, const Expr *Bytes, QualType Element);
/// How many objects of the type fit in that many bytes.
Operand countIn(Lowering &In, const Expr *Bytes, QualType Element);

// Common.cpp

inline Result done() { return number(0); }
/// `npos`, at the target's own width.
inline Operand largestSize(Lowering &In) {
  return number(In.Types[In.Types.of(In.Context.getSizeType())].max());
}
inline bool isConstruction(const CallParts &Call) {
  return isa<CXXConstructorDecl>(Call.Callee);
}
/// The class that is constructed, or whose method is called. Null if none.
QualType classOf(const CallParts &Call);
Family familyOf(const CallParts &Call);
using frontend::familyOf;
bool isFreeStandard(const CallParts &Call);
/// The name of a function of the C library, less any `__builtin_`.
StringRef plainName(const FunctionDecl *Callee);
/// The function of the library that an argument names, or null.
const FunctionDecl *libraryFunctionIn(const Expr *Argument);
/// A pointer or a forward iterator into a sequence.
bool isPosition(QualType Type);
/// The expression behind a conversion to `void *`.
const Expr *beforeVoid(const Expr *Pointer);

/// A position as a value, though it is passed as an array by reference.
Operand position(Lowering &In, const Expr *Passed);
/// Copies or moves an object.
void transfer(Lowering &In, QualType Type, Operand To, Operand From,
              bool IsMove);
/// Stands for the user's code that copying or destroying an element may run.
void runElementCode(Lowering &In, QualType Element, ArrayRef<Operand> Involved);
void setView(Lowering &In, TypeId View, Operand Place, ElementRange Seen);
/// Whether the arguments name a run of that type: two positions, a container,
/// a list or, for characters, a C string or a pointer and a count.
bool isRange(Lowering &In, ArrayRef<const Expr *> Args, QualType Element);
/// \pre isRange()
ElementRange rangeOf(Lowering &In, ArrayRef<const Expr *> Args,
                     QualType Element);
Operand smallerOf(Lowering &In, TypeId Type, Operand One, Operand Other);
/// The element at the pointer, as the call's type wants it.
Operand elementResult(Lowering &In, const CallParts &Call, TypeId Element,
                      Operand Pointer);

// HiddenCalls.cpp

/// Makes the function an entry, whoever is seen to call it.
void escape(Lowering &In, const FunctionDecl *Function);
/// The same for what its default arguments call, and not for itself.
void escapeDefaults(Lowering &In, const FunctionDecl *Function);
/// Lets the special members and operators of the type's classes escape.
/// \param Constructs Whether every constructor may be called.
void escapeMembers(Lowering &In, QualType Type, bool Constructs = false);
/// Lets the constructors escape by which a template may convert one of the
/// types that it is given to another. Whether one of them has effects.
bool escapeConversions(Lowering &In, const CallParts &Call);

// Hooks.cpp

/// Lets the functions escape that the call may reach by their names. No model
/// holds for a call that uses some.
HookUse escapeHooks(Lowering &In, const CallParts &Call);

// StreamUse.cpp

bool isFile(const ASTContext &Context, QualType Type);
/// Marks a call that works on a stream, and one that may leave something there.
void markStreamUse(Lowering &In, const CallParts &Call);
/// The same for a function whose address is taken.
void markIndirectStreamUse(Lowering &In, const FunctionDecl *Callee);

// Construction.cpp

/// Whether assignConverted() knows all that the conversion does.
bool isConvertible(Lowering &In, QualType To, QualType From);
void assignConverted(Lowering &In, Operand To, QualType ToType, Operand From,
                     QualType FromType);
/// A pointer to the value as an object of the type, converted if need be.
Operand asElement(Lowering &In, const Expr *Passed, QualType Element);
/// A pointer to an object that is equal to `Type(Args...)`.
Operand emplace(Lowering &In, const Expr *Whole, QualType Type,
                ArrayRef<const Expr *> Args);
/// The object that a part of a tuple is, or refers to.
Operand partOf(Lowering &In, QualType Tuple, Operand Place, uint32_t Position);

// Ranges.cpp

enum class RangeUse : uint8_t { Read, Write, Search, Text };

/// Lists the elements that a library call works on as an access.
/// \param Written The start, and what stands after it up to the end or count.
void recordRange(Lowering &In, ArrayRef<const Expr *> Written,
                 ElementRange Cells, RangeUse Use);
/// The same for two ends, unless they are those of one whole container.
ElementRange recordRangeBetween(Lowering &In, ArrayRef<const Expr *> Written,
                                Operand First, Operand Last, RangeUse Use);
/// What a standard algorithm does with its first range.
RangeUse rangeUseOf(const CallParts &Call);
/// Lists all the ranges of a standard algorithm.
/// \param Positions The values of the positions that its arguments start with.
void recordRangesOf(Lowering &In, const CallParts &Call,
                    ArrayRef<Operand> Positions);

// Algorithms.cpp

/// The ends of some elements in the order of memory, whichever way the
/// iterators run.
struct RangeEnds {
  Operand First;
  Operand Last;
  bool IsReversed = false;
};

/// How many of the first arguments name a range: 2 for iterators, 1 for a
/// container that is given to an algorithm of `std::ranges`, and otherwise 0.
size_t countRangeArguments(Lowering &In, const CallParts &Call);
/// \pre The arguments are those that countRangeArguments() counts.
RangeEnds rangeEndsOf(Lowering &In, ArrayRef<const Expr *> Args);

} // namespace vintv::frontend::library
