// Where no ranking function is found, suggests conditions under which there may
// be one. The search for a contract tries them, and keeps those that help.
#pragma once

#include "prove/termination/Ranking.h"
#include "prove/termination/RankingFunction.h"

namespace vintv::prove {

class TerminationConditions {
public:
  /// \param First The state in which the loop or the recursion begins.
  TerminationConditions(AnalysisContext &Run, const State &First,
                        llvm::ArrayRef<RankingFunction> Guesses,
                        Symbol FirstPrivate)
      : Run(Run), First(First), Guesses(Guesses), FirstPrivate(FirstPrivate) {}

  /// `while (low != high)` ends if it starts with the two in order.
  void askForOrder(const RankingFunction &Falling);
  /// `at += stride` and `at *= 2` get on if what is added is positive.
  void askForStrides(llvm::ArrayRef<Transition> Steps);
  /// Behind `high - low > leaf`, a cut has room if `leaf` is positive.
  void askForThresholds(llvm::ArrayRef<Transition> Steps);
  /// `(low + high) / 2` lies between unsigned ends that are no larger than
  /// sizes.
  void askForNoWrapAround(llvm::ArrayRef<Transition> Steps);
  /// A ring ends if its limit is among the values that its cursor comes to.
  void askForLimitOnRing(const RankingFunction &Distance,
                         llvm::ArrayRef<Transition> Steps);

private:
  void askFor(const Linear &Wanted, const State &At);

  AnalysisContext &Run;
  const State &First;
  llvm::ArrayRef<RankingFunction> Guesses;
  Symbol FirstPrivate;
};

} // namespace vintv::prove
