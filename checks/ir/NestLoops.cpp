#include "ir/Budgets.h"
#include "ir/Simplify.h"

#include <optional>

namespace vintv::ir {

/// By instruction: the last jump back to it, or None.
static std::vector<uint32_t> findLoopEnds(const Function &Owner) {
  std::vector<uint32_t> Ends(Owner.Body.size(), None);
  for (uint32_t At = 0; At < Owner.Body.size(); ++At)
    if (Owner.Body[At].jumps() && Owner.Body[At].destination() <= At)
      Ends[Owner.Body[At].destination()] = At;
  return Ends;
}

/// The ends of a loop, and of one that starts inside it and ends after it.
static std::optional<std::pair<uint32_t, uint32_t>>
findOverlap(const std::vector<uint32_t> &Ends) {
  std::vector<uint32_t> Open;
  for (uint32_t At = 0; At < Ends.size(); ++At) {
    while (!Open.empty() && Open.back() < At)
      Open.pop_back();
    if (Ends[At] == None)
      continue;
    if (!Open.empty() && Open.back() < Ends[At])
      return std::pair(Open.back(), Ends[At]);
    Open.push_back(Ends[At]);
  }
  return std::nullopt;
}

/// Sends the outer loop's last jump through a new one behind the inner loop.
/// \pre The inner loop ends in a jump that is always taken.
static void extend(Function &Owner, uint32_t OuterEnd, uint32_t InnerEnd) {
  assert(Owner.Body[InnerEnd].Code == Op::Jump);
  for (Instruction &Step : Owner.Body)
    if (Step.jumps() && Step.destination() > InnerEnd)
      ++Step.Target;
  const Instruction Relay = Owner.Body[OuterEnd];
  Owner.Body[OuterEnd].Target = InnerEnd + 1;
  Owner.Body.insert(Owner.Body.begin() + InnerEnd + 1, Relay);
}

static bool entersLoopMidway(const Function &Owner) {
  const std::vector<uint32_t> Ends = findLoopEnds(Owner);
  // By instruction: the head of the innermost loop that it does not start.
  std::vector<uint32_t> Heads(Ends.size(), None);
  std::vector<uint32_t> Open;
  for (uint32_t At = 0; At < Ends.size(); ++At) {
    while (!Open.empty() && Ends[Open.back()] < At)
      Open.pop_back();
    Heads[At] = Open.empty() ? None : Open.back();
    if (Ends[At] != None)
      Open.push_back(At);
  }
  for (uint32_t At = 0; At < Ends.size(); ++At) {
    const Instruction &Step = Owner.Body[At];
    if (Step.jumps() && Heads[Step.destination()] != None &&
        At < Heads[Step.destination()])
      return true;
  }
  return false;
}

void nestLoops(Function &Owner) {
  std::string Problem;
  unsigned Rounds = 0;
  while (const auto Overlap = findOverlap(findLoopEnds(Owner))) {
    if (++Rounds > budget::LoopNestingRounds) {
      Problem = "a tangle of gotos";
      break;
    }
    extend(Owner, Overlap->first, Overlap->second);
  }
  if (Problem.empty() && entersLoopMidway(Owner))
    Problem = "a jump into a loop";
  if (Owner.Unmodelled.empty())
    Owner.Unmodelled = Problem;
}

} // namespace vintv::ir
