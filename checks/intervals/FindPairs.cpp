#include "intervals/FindPairs.h"

#include "intervals/rules/Claims.h"
#include "intervals/rules/CountedPairs.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

std::vector<FoundPair> findRecursivePairs(const TransitionSummary &Seen,
                                          bool WalksStructure,
                                          ParameterTest IsOnlyPassedOn) {
  if (Seen.Calls.Moves.empty())
    return {};
  EndUsage Usage(Seen);
  std::vector<FoundPair> Found;
  addMovingStarts(Usage, Found);
  addTwoEnded(Usage, WalksStructure, Found);
  if (!Found.empty())
    addFollowers(Usage, IsOnlyPassedOn, Found);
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

std::optional<Pair> pairInSummary(const TransitionSummary &Seen,
                                  const TransitionSummary::Repetition &Steps,
                                  const Variables &Names,
                                  const FlowPair &Ends) {
  auto Find = [&](Variable Which) {
    return llvm::find_if(Steps.Ends, [&](const TransitionSummary::End &Each) {
      return Each.OnEntry &&
             Each.OnEntry->Where == Names.quantityOf(Which).Where;
    });
  };
  auto Low = Find(Ends.namedLow());
  auto High = Find(Ends.namedHigh());
  if (Low == Steps.Ends.end() || High == Steps.Ends.end() ||
      (!Ends.IsCounted && Low->Container != High->Container))
    return std::nullopt;
  return Pair(Seen, Steps,
              Ends.IsCounted ? PairForm::StartAndCount : PairForm::TwoEnds,
              Low - Steps.Ends.begin(), High - Steps.Ends.begin());
}

} // namespace vintv::intervals
