// Rules for fence posts: a table with one more entry than the interval has
// elements, such as prefix sums or the dimensions of a matrix chain. The
// interval numbers the gaps, so reading `sums[high + 1]` or `p[low - 1]` is no
// escape.
#pragma once

#include "intervals/Pair.h"

namespace vintv::intervals {

/// Whether the touches of one container show it to hold posts.
/// \param IsAlone The interval indexes no other container.
bool holdsFencePosts(const ir::Program &Code, const Pair &Ends,
                     llvm::ArrayRef<const TransitionSummary::Touch *> Uses,
                     bool IsAlone);

/// Whether both ends are read, as they are where parts share their posts:
///
///   cuts[high] - cuts[low] + best(cuts, low, k) + best(cuts, k, high)
bool readsBothEnds(const Pair &Ends,
                   llvm::ArrayRef<const TransitionSummary::Touch *> Uses);

// The rest is weaker evidence. It leaves the claim in place, and serves only to
// keep an escape from becoming a warning.

/// The two ends as one function has them, whatever its convention.
struct EndForms {
  ir::Form Low;
  ir::Form High;
};

/// \pre The interval is not local.
EndForms endsOf(const Interval &Ends);
/// Nothing unless the call passes both.
std::optional<EndForms> endsInCallee(const ir::Function &Caller,
                                     const ir::Instruction &Call,
                                     const ir::Function &Callee,
                                     const EndForms &Ends);

/// Whether the function never writes to the container of the access, and reads
/// it in any statements at `low - 1` and `high`, or `low` and `high + 1`, or
/// just outside both ends.
bool readsOuterPosts(const ir::Program &Code, const ir::Function &Owner,
                     const ir::Instruction &Access, const EndForms &Ends);

} // namespace vintv::intervals
