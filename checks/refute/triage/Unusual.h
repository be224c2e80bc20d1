// Tells a fault on ordinary inputs from one that needs an entry's containers to
// be empty, uneven or ill-formed, which its callers may know never to pass.
#pragma once

#include "refute/Runner.h"

namespace vintv::refute {

enum class Oddity : uint8_t {
  Empty,
  Uneven,       ///< It is too short for the others that it is indexed with.
  NoPowerOfTwo, ///< Of its length.
  Unsorted,
  StrayElement, ///< An element is no valid index, or the code has no case for
                ///< it.
  NoMatch,      ///< What the code looks for is not there.
};

struct UnusualInput {
  Oddity Kind = Oddity::Empty;
  /// The input that is the container's size, or 0 if there is none.
  TaintSet Size = 0;
  /// For Uneven, the sizes that it is too short for.
  std::vector<TaintSet> Others;
};

/// Nothing for an ordinary run. It may take more runs to tell.
std::optional<UnusualInput> findUnusualInput(Runner &Runs,
                                             const FailingRun &Failing);
/// The same, for the elements alone, whatever the sizes are.
bool hasUnusualElements(Runner &Runs, const FailingRun &Failing);

} // namespace vintv::refute
