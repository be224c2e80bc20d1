#include "prove/summary/Attempts.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

/// Whether the run would have gone the same way in that mode. One that has run
/// out of steps would most likely do so again.
static bool standsFor(const Attempt &Made, const Settings &Mode) {
  const Settings &Own = Made.Run.Mode;
  bool IsAsTrusting =
      Own.Assumes == Mode.Assumes && Own.OnlyAssuming == Mode.OnlyAssuming;
  bool AssumesNothing = Made.Run.Log.all<event::Assumed>().empty() &&
                        Own.Assumes && !Own.OnlyAssuming;
  return Own.IsThorough == Mode.IsThorough &&
         (IsAsTrusting || AssumesNothing) &&
         (Own.HasEvenRows == Mode.HasEvenRows ||
          (Own.HasEvenRows && Made.Begin.EvenRows.empty()));
}

Attempt &Attempts::run(const Settings &Mode, std::vector<ir::Form> Conditions) {
  for (Attempt &Each : Made)
    if (std::ranges::is_permutation(Each.Conditions, Conditions) &&
        standsFor(Each, Mode))
      return Each;
  Attempt &Fresh = Made.emplace_back(Shared, Part, Mode, std::move(Conditions));
  Work += Fresh.Run.Names.Work;
  if (Fresh.giveUp())
    CutShortBy = OutOfSteps;
  return Fresh;
}

} // namespace vintv::prove
