// The runs of one slice. Each is made once, however often it is asked for.
#pragma once

#include "prove/Attempt.h"

namespace vintv::prove {

constexpr const char *OutOfSteps = "the budget of steps";

class Attempts {
public:
  Attempts(ProgramInfo &Shared, const Slice &Part)
      : Shared(Shared), Part(Part) {}

  ProgramInfo &Shared;
  const Slice &Part;

  /// Set where a limit has ended a search that had more to try.
  Reason CutShortBy = nullptr;

  Attempt &run(const Settings &Mode, std::vector<ir::Form> Conditions = {});
  /// The steps of all the runs so far.
  uint64_t work() const { return Work; }

private:
  std::deque<Attempt> Made;
  uint64_t Work = 0;
};

} // namespace vintv::prove
