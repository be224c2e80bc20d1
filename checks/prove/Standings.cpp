#include "prove/Standings.h"

namespace vintv {

Standing worstOf(const AccessProof &Each) {
  return std::max(Each.Bounds, Each.Interval.value_or(Standing::Proved));
}

bool keepBetter(AccessProofs &Best, const AccessProofs &Other,
                const AccessProof &IfUnreached) {
  bool HasImproved = false;
  for (auto &[Site, Mine] : Best) {
    auto Found = Other.find(Site);
    const AccessProof &Theirs =
        Found == Other.end() ? IfUnreached : Found->second;
    AccessProof Before = Mine;
    if (Theirs.Bounds < Mine.Bounds) {
      Mine.Bounds = Theirs.Bounds;
      Mine.Fact = Theirs.Fact;
    }
    if (Mine.Interval && (Theirs.Interval || Found == Other.end()))
      Mine.Interval =
          std::min(*Mine.Interval, Theirs.Interval.value_or(Theirs.Bounds));
    if (Mine.Bounds == Before.Bounds && Mine.Interval == Before.Interval)
      continue;
    HasImproved = true;
    Mine.Reason = worstOf(Mine) == Standing::Proved ? "" : Theirs.Reason;
  }
  return HasImproved;
}

void keepWorse(AccessProofs &All, const AccessProofs &Other) {
  for (const auto &[Site, Theirs] : Other) {
    auto [Found, IsNew] = All.emplace(Site, Theirs);
    AccessProof &Mine = Found->second;
    if (IsNew)
      continue;
    if (std::pair(worstOf(Theirs), Theirs.Bounds) >
        std::pair(worstOf(Mine), Mine.Bounds))
      Mine.Reason = Theirs.Reason;
    if (Mine.Fact != Theirs.Fact && Theirs.Fact.size() < Mine.Fact.size())
      Mine.Fact = Theirs.Fact;
    Mine.BarelyOverrun = std::max(Mine.BarelyOverrun, Theirs.BarelyOverrun);
    Mine.Bounds = std::max(Mine.Bounds, Theirs.Bounds);
    Mine.Interval = std::max(Mine.Interval, Theirs.Interval);
  }
}

} // namespace vintv
