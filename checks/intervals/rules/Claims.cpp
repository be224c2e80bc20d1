#include "intervals/rules/Claims.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"

#include <array>

namespace vintv::intervals {

/// Another pair, no weaker, has one of the same ends:
///
///   if (i >= n || j >= n) return 0;
static bool hasRival(const RatedPair &Each,
                     llvm::ArrayRef<RatedPair> Candidates) {
  return llvm::any_of(Candidates, [&](const RatedPair &Rival) {
    return &Rival != &Each && Rival.Strength >= Each.Strength &&
           (Rival.Ends.origins() & Each.Ends.origins()) != 0;
  });
}

/// What is tested by itself, and never against the other end, may be a count:
///
///   if (n < 2) return 0;   int mid = (start + n) / 2;
static bool highMayBeCount(const EndUsage &Usage, const Pair &Ends) {
  return Usage.isTestedAlone(Ends.HighEnd) &&
         llvm::none_of(Usage.Seen.Tests, [&](const Linear &Test) {
           return (Test - Ends.High + Ends.Low).isConstant() ||
                  (Test + Ends.High - Ends.Low).isConstant();
         });
}

/// An end goes to a constant, as where a ring starts over, or to a place that
/// does not come from the ends:
///
///   ring(v, head == last ? 0 : head + 1, tail)
static bool endJumpsElsewhere(const Pair &Ends) {
  return llvm::any_of(
      Ends.Steps->Moves, [&](const TransitionSummary::Move &Step) {
        return llvm::any_of(
            std::array{Ends.LowEnd, Ends.HighEnd}, [&](uint32_t End) {
              const std::optional<Linear> &Next = Step.Next[End];
              return Next &&
                     (Next->isConstant() ||
                      (Ends.Seen->OriginsOf(*Next) & ~Ends.origins()) != 0);
            });
      });
}

bool isCertain(const EndUsage &Usage, const RatedPair &Each,
               llvm::ArrayRef<RatedPair> Candidates) {
  if (hasRival(Each, Candidates) || highMayBeCount(Usage, Each.Ends))
    return false;
  if (Each.Strength == PairLink::Midpoint || Each.alwaysNarrows())
    return true;
  return Each.Strength == PairLink::Guard && !endJumpsElsewhere(Each.Ends) &&
         Each.Widening == 0 &&
         (Each.Narrowing > 0 || Usage.Steps.Moves.size() > 1);
}

bool countIsShared(const EndUsage &Usage, const Pair &Ends) {
  return Ends.Form == PairForm::StartAndCount &&
         llvm::count_if(llvm::seq(Usage.count()), [&](uint32_t End) {
           return Usage.isMovingIndex(End);
         }) > 2;
}

/// A lone index that runs down says nothing of where the data end:
///
///   at < 0 ? 0 : v[at + 1] + down(v, at - 1)
static bool indexRunsDown(const Pair &Ends, const EndRule &Rule) {
  return Ends.isCounted() && Rule.IsClosed;
}

/// A table that is written, and indexed by both ends, is a memo:
///
///   memo[low][high] = best(memo, low + 1, high) + best(memo, low, high - 1);
static bool writesMemo(const ir::Program &Code, const Pair &Ends,
                       llvm::ArrayRef<const TransitionSummary::Touch *> Uses) {
  return Ends.Steps->Moves.size() > 1 &&
         llvm::any_of(Uses, [&](const TransitionSummary::Touch *Use) {
           return Ends.Seen->Containers[Use->Container].HasRows &&
                  Code.Accesses[Use->Site].IsWritten &&
                  Ends.indexOf(*Use) == Ends.Low;
         });
}

bool isClaimed(const ir::Program &Code, const FoundPair &Found,
               const EndRule &Rule,
               llvm::ArrayRef<const TransitionSummary::Touch *> Uses) {
  // One that touches its open end may be meant as closed after all.
  return Found.IsCertain && !Rule.TouchesOpenEnd &&
         !indexRunsDown(Found.Ends, Rule) &&
         !writesMemo(Code, Found.Ends, Uses);
}

} // namespace vintv::intervals
