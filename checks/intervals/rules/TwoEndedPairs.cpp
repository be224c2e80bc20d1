#include "intervals/rules/TwoEndedPairs.h"

#include "intervals/rules/Claims.h"
#include "intervals/rules/Lookalikes.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

/// Whether a test or a step is computed from these two and nothing else.
static bool meet(const EndUsage &Usage, uint32_t One, uint32_t Other) {
  uint64_t Both = Usage.bitOf(One) | Usage.bitOf(Other);
  auto Joins = [&](const std::optional<Linear> &Sum) {
    return Sum && Usage.Seen.OriginsOf(*Sum) == Both;
  };
  return llvm::any_of(Usage.Seen.Tests, Joins) ||
         llvm::any_of(Usage.Steps.Moves,
                      [&](const TransitionSummary::Move &Step) {
                        return llvm::any_of(Step.Next, Joins);
                      });
}

/// Two indexes may run up to one limit:
///
///   if (i >= n || j >= n) return 0;   ... walk(a, i + 1, j + 2, n)
static bool mayShareLimit(const EndUsage &Usage, const RatedPair &Each) {
  return !Usage.moves(Each.Ends.HighEnd) && Each.Narrowing > 0 &&
         Each.Strength == PairLink::Guard && Each.Ends.hasPositionalTouch();
}

void addTwoEnded(const EndUsage &Usage, bool WalksStructure,
                 std::vector<FoundPair> &Found) {
  std::vector<RatedPair> Candidates;
  for (uint32_t Other = 0; Other < Usage.count(); ++Other)
    for (uint32_t One = 0; One < Other; ++One) {
      const TransitionSummary::End &First = Usage.Steps.Ends[One];
      const TransitionSummary::End &Second = Usage.Steps.Ends[Other];
      if (!meet(Usage, One, Other) || First.IsPointer != Second.IsPointer ||
          First.Container != Second.Container)
        continue;
      RatedPair Each = orient(Usage.Seen, Usage.Steps, One, Other);
      Each.Strength = linkOf(Each.Ends);
      if (isPlausible(Usage, Each, WalksStructure))
        Candidates.push_back(std::move(Each));
    }
  auto Rank = [](const RatedPair &Each) {
    return std::tuple(Each.Strength, Each.Narrowing - Each.Widening,
                      ~Each.Ends.HighEnd, Each.Ends.LowEnd);
  };
  std::ranges::sort(Candidates, std::greater(), Rank);
  for (const RatedPair &Each : Candidates)
    if (!isTaken(Found, Each.Ends.LowEnd) &&
        (!isTaken(Found, Each.Ends.HighEnd) || mayShareLimit(Usage, Each)))
      Found.push_back({Each.Ends, isCertain(Usage, Each, Candidates)});
}

void addFollowers(const EndUsage &Usage, ParameterTest IsOnlyPassedOn,
                  std::vector<FoundPair> &Found) {
  bool FollowsSeveral = Found.size() > 1;
  for (uint32_t Low = 0; Low + 1 < Usage.count(); ++Low) {
    uint32_t High = Low + 1;
    if (isTaken(Found, Low) || isTaken(Found, High) || Usage.isPointer(Low) ||
        Usage.isPointer(High))
      continue;
    uint32_t Idle = Usage.moves(Low) ? High : Low;
    bool IsUnused =
        (FollowsSeveral || IsOnlyPassedOn(Usage.Steps.Ends[Idle].Holder)) &&
        !Usage.moves(Idle) && !Usage.isIndexedBy(Usage.bitOf(Idle)) &&
        llvm::none_of(Usage.Seen.Tests, [&](const Linear &Test) {
          return (Usage.Seen.OriginsOf(Test) & Usage.bitOf(Idle)) != 0;
        });
    RatedPair Each = orient(Usage.Seen, Usage.Steps, Low, High);
    if (IsUnused && Each.Narrowing > 0 && Each.Widening == 0 &&
        Each.Ends.hasPositionalTouch())
      Found.push_back({Each.Ends});
  }
}

} // namespace vintv::intervals
