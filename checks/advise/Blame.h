// Finds the place that is at fault for a failing run.
#pragma once

#include "refute/Refute.h"

namespace vintv {

enum class Cause : uint8_t {
  /// A call into an interval function passes an interval that reaches outside
  /// the container, or outside the initial interval.
  IntervalOutside,
  /// Such a call passes fewer elements than the base case copes with.
  IntervalTooShort,
  /// Such a call passes a valid interval, but the callee needs more.
  BrokenNeed,
  /// A recursive call passes an interval that is no part of its own.
  NotNested,
  /// A recursive call jumps over the base case.
  MissesBaseCase,
  /// A helper is given an index that is out of range.
  HelperArgument,
  Access,
  /// A recursive call or a loop comes back to where it was.
  Repeats,
};

struct Blame {
  Cause Why = Cause::Access;
  refute::Point Where;
  /// For a call that was entered, its place in the fault's stack.
  std::optional<size_t> Depth;
  /// For a recursive call, the place of the interval that it came from.
  std::optional<size_t> ParentDepth;
  /// The callee's interval or, for a helper, its parameter.
  uint32_t Part = 0;
};

Blame blame(const refute::Subject &Studied, const refute::Fault &Found);

struct Finding {
  refute::Counterexample Shown;
  Blame Culprit;

  /// The outermost interval function of the failing run.
  ir::FunctionId root() const;
  bool blamesInitialCall() const;
};

/// One finding for each cause.
std::vector<Finding> blameAll(const refute::Subject &Studied,
                              std::vector<refute::Counterexample> Failing);

} // namespace vintv
