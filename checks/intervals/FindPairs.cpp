#include "intervals/FindPairs.h"

#include "intervals/rules/Claims.h"
#include "intervals/rules/CountedPairs.h"
#include "intervals/rules/TwoEndedPairs.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

std::vector<FoundPair> findRecursivePairs(const TransitionSummary &Seen,
                                          bool WalksStructure) {
  if (Seen.Calls.Moves.empty())
    return {};
  EndUsage Usage(Seen);
  std::vector<FoundPair> Found;
  addMovingStarts(Usage, Found);
  addTwoEnded(Usage, WalksStructure, Found);
  if (Found.size() > 1)
    addFollowers(Usage, Found);
  if (Found.empty()) {
    addCounted(Usage, Found);
    addLoneIndexes(Usage, Found);
  }
  for (FoundPair &Each : Found)
    Each.IsCertain &= !countIsShared(Usage, Each.Ends);
  std::ranges::sort(Found, {}, [](const FoundPair &Each) {
    return std::minmax({Each.Ends.LowEnd, Each.Ends.HighEnd});
  });
  return Found;
}

std::optional<Pair> findLoopPair(const TransitionSummary &Seen,
                                 const TransitionSummary::Repetition &Loop,
                                 const LoopCandidate &Held) {
  auto First =
      std::ranges::find(Loop.Ends, Held.One, &TransitionSummary::End::Holder);
  auto Second =
      std::ranges::find(Loop.Ends, Held.Other, &TransitionSummary::End::Holder);
  if (First == Loop.Ends.end() || Second == Loop.Ends.end() ||
      Second->IsPointer != (First->IsPointer && !Held.IsCounted))
    return std::nullopt;
  uint32_t One = First - Loop.Ends.begin();
  uint32_t Other = Second - Loop.Ends.begin();
  RatedPair Each =
      Held.IsCounted
          ? rate(Pair(Seen, Loop, PairForm::StartAndCount, One, Other))
          : orient(Seen, Loop, One, Other);
  if (Each.Narrowing == 0 || Each.Widening > 0 ||
      !Each.Ends.hasPositionalTouch())
    return std::nullopt;
  return Each.Ends;
}

} // namespace vintv::intervals
