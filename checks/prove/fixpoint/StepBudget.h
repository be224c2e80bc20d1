// The steps that a symbolic run may still take.
#pragma once

#include "prove/solver/Symbols.h"

#include <utility>

namespace vintv::prove {

class StepBudget {
public:
  /// \param Names Counts the steps.
  StepBudget(const Symbols &Names, uint64_t Steps)
      : Names(Names), Limit(Names.Work + Steps) {}

  bool isExhausted() const { return Names.Work > Limit; }
  uint64_t left() const {
    assert(!isExhausted());
    return Limit - Names.Work;
  }
  void exhaust() { Limit = 0; }
  /// Lets the work take no more than that many steps.
  /// \returns Whether they were enough.
  template <class Work> bool spendAtMost(uint64_t Steps, Work Do) {
    uint64_t Whole = std::exchange(Limit, Names.Work + Steps);
    Do();
    bool WereEnough = !isExhausted();
    Limit = Whole;
    return WereEnough;
  }

private:
  const Symbols &Names;
  uint64_t Limit;
};

} // namespace vintv::prove
