// From the goals that a run could not show to inputs that may break them. With
// `int buf[512]` and `n = v.size()`, the goal of `buf[(n - 1) / 2]` gives
// `v.size() == 1025`.
#pragma once

#include "prove/Attempt.h"

namespace vintv::prove {

/// For the runs of one function, which share a budget.
class CountermodelSearch {
public:
  void add(Attempt &Failed);
  /// A few distinct ones, the most promising first.
  std::vector<Countermodel> best() const;

private:
  struct Candidate {
    Countermodel Model;
    /// How many marks of an ordinary call it lacks.
    size_t Oddities = 0;
    /// Its goal depends on a value that is not modelled.
    bool RestsOnData = false;
  };

  static std::optional<Candidate> solve(const Attempt &Failed,
                                        const event::Goal &Goal,
                                        llvm::ArrayRef<Linear> Ordinary,
                                        llvm::function_ref<bool()> MayGoOn);

  std::vector<Candidate> Found;
  uint64_t Spent = 0;
};

} // namespace vintv::prove
