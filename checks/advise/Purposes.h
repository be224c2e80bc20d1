// What a function that orders or looks up elements may be for. Each purpose is
// a precondition and a postcondition, which any algorithm may meet.
#pragma once

#include "ir/Integer.h"

#include "llvm/ADT/ArrayRef.h"

#include <optional>
#include <vector>

namespace vintv::advise {

/// What one call made of the elements that it is to work on.
struct CallResult {
  std::vector<Int> Before;
  std::vector<Int> After;
  /// The position of the first of them in their sequence.
  Int Start = 0;
  /// The other sequences: those that were only read, and what was written.
  std::vector<std::vector<Int>> Sources;
  std::vector<std::vector<Int>> Outputs;
  std::optional<Int> Returned;
  Int Key = 0;
  /// The last number among the arguments.
  Int Rank = 0;
};

/// The inputs for which a purpose is meant.
enum class Domain : uint8_t {
  Any,
  Ascending,
  Descending,
  /// Ascending with no repeats, and then rotated.
  Rotated,
  /// Two ascending runs. The first has half of the elements, rounded down or
  /// up, or one of them, or all but one.
  ShortFirstHalf,
  LongFirstHalf,
  AllButFirst,
  AllButLast,
};

bool isInDomain(Domain Inputs, const CallResult &Call);

enum class PurposeKind : uint8_t {
  Sort,
  /// Sorts input that is nearly sorted, with one pass over it.
  Merge,
  /// Moves elements into some weaker order.
  Arrange,
  /// Gives the element of some rank, and may sort a part on its way.
  Select,
  /// Moves elements by how they compare with a key.
  Split,
  Reverse,
  /// Compares elements with a key.
  LookUp,
  /// The same, where any element that equals the key will do.
  LookUpAny,
  /// Picks an element by comparing it with the others.
  Pick,
};

struct Purpose {
  PurposeKind Kind;
  Domain Inputs;
  bool (*IsMet)(const CallResult &);
  /// If set, a result that shows the purpose although it may miss it.
  bool (*IsAttempted)(const CallResult &) = nullptr;
};

/// A purpose comes before the weaker ones that it implies.
llvm::ArrayRef<Purpose> allPurposes();

bool findsFirst(const CallResult &Call);
bool findsLast(const CallResult &Call);

} // namespace vintv::advise
