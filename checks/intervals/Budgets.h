// The thresholds by which intervals are recognized. No proof rests on them.
#pragma once

#include "ir/Integer.h"

#include <cstddef>

namespace vintv::intervals::budget {

/// How many operations are looked through for an index or a container, which
/// may lie several fields deep.
constexpr unsigned OperandDepth = 16;
/// An index this close to an end still follows it, as `v[high + 2]` does.
constexpr Int NearAnEnd = 4;
/// A constant this small in a test marks a base case, and no limit.
constexpr Int LargestBaseCase = 2;
/// A lone index that stops at a smaller constant counts down to a base case.
constexpr Int SmallestLimit = 2;
/// A step must narrow every interval whose ends are this far apart. Narrower
/// ones are base cases, where a midpoint may equal an end.
constexpr Int NarrowingWidth = 2;
/// A function goes on at this width only if its ends are the right way round.
constexpr Int OrientingWidth = 3;

/// In an interpreter, all leads to all. Ends do not survive more calls on their
/// way round, unless the functions on it are of one kind.
constexpr unsigned LongestWayRound = 4;

// Recurrences. Past each of these, a pair may be missed.

/// The values of one variable on different paths. Sums multiply their number.
constexpr size_t MostValues = 8;
/// More laps or recursive calls would hardly tell more.
constexpr size_t MostMoves = 16;
/// Each two are tried as a pair.
constexpr size_t MostMovingVariables = 16;
/// A range or a work item is no larger.
constexpr size_t MostScalarsOfObject = 8;
/// A struct with more fields, which a callee may change, is an object with a
/// state, and no pair.
constexpr size_t MostFieldsOfPair = 3;
/// A second read of an element comes soon after the first.
constexpr size_t RememberedElements = 32;
/// The instructions that print the message of a failed assertion.
constexpr unsigned LongestWayToHalt = 64;
/// A function between two levels of a recursion is read anew at each call.
constexpr size_t LongestGoBetween = 1'000;
/// The parts of a split are furthest apart as `cut - 1` and `cut + 1`.
constexpr double WidestCut = 2;

} // namespace vintv::intervals::budget
