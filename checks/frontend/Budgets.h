// The limits of the front end. Beyond one, lowering is less precise or offers
// fewer repairs, and stays sound.
#pragma once

#include <cstddef>
#include <cstdint>

namespace vintv::frontend::budget {

// These keep the IR in proportion to the source.

/// The values of a longer table or string literal are left unknown, since each
/// would take a store.
constexpr uint64_t TableLength = 4096;
/// A `return` releases its function's objects only if there are no more than
/// this. Many returns past many variables would take quadratic space.
constexpr size_t ReleasesAtReturn = 32;
/// How deep destructors are expanded in place, since a class may own others
/// like it. A deeper one counts as unseen code.
constexpr unsigned DestructorDepth = 3;
/// The bytes that are kept of an expression's text. The texts of a deeply
/// nested expression would otherwise grow quadratically.
constexpr size_t TextLength = 300;
/// The operators and the bytes of an expression that a repair may change. No
/// one repairs a longer chain, and its text would be copied at each link.
constexpr unsigned EditDepth = 12;
constexpr unsigned EditLength = 200;

// These end searches that could go round in a cycle.

/// How deep the fields of a type are searched for a way into a class. A deeper
/// type is taken to have one.
constexpr unsigned TypeDepth = 8;
/// How many functions may pass a size on before it reaches an allocator.
constexpr unsigned AllocatorWrapperDepth = 4;

// Floating-point arithmetic that is lowered as exact integer arithmetic. These
// leave a double enough bits to tell a quotient from a whole number.

/// The largest numerator of a constant.
constexpr int64_t FractionConstant = 1024;
/// The bits of any numerator.
constexpr unsigned FractionBits = 40;
constexpr int64_t FractionDivisor = 1024;

/// A condition in a comment is parsed by recursion, and longer text is prose.
constexpr size_t MostConditionTokens = 400;
/// Macros may name each other without end.
constexpr unsigned MostMacrosInCondition = 16;
/// A disabled macro is looked up in this many definitions of itself and of
/// others, which may name each other without end.
constexpr unsigned MostMacrosInAssertion = 32;
/// More digits may not fit in `int`, where `stoi` would throw.
constexpr int MostParsedDigits = 9;

// Templates that nothing instantiates.

/// The sets of arguments that are tried for one. This reaches the third option
/// of each of four parameters.
constexpr size_t MostArgumentChoices = 64;
/// The attempts in one parse. Each may instantiate much of a library.
constexpr unsigned MostInstantiations = 2000;
/// The parses of a file in which to find arguments that all compile. One error
/// can hide another, so the second parse is not always the last.
constexpr unsigned MostGuessingParses = 5;
/// A class that lacks more members is too large for invariants of its fields.
constexpr size_t MostMissingMembers = 48;
/// For a parameter that is a number: a power of two, and long enough to split.
constexpr uint64_t GuessedNumber = 8;

/// A proof tells printed numbers apart by their digits up to so many, at the
/// price of a path each.
constexpr int64_t MostCountedDigits = 4;

} // namespace vintv::frontend::budget
