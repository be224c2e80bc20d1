// The thresholds by which intervals are recognized. No proof rests on them.
#pragma once

#include "ir/Integer.h"

namespace vintv::intervals::budget {

/// How many operations are looked through for the variables of a comparison. It
/// covers `high - low > 1` with a conversion.
constexpr unsigned ComparisonDepth = 3;
/// The same for an index or a container, which may lie several fields deep.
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

} // namespace vintv::intervals::budget
