// Finds the place that is at fault for a failing run, which is often a call and
// not the access that fails. As in contract blame (Findler and Felleisen), a
// function that is sound for valid intervals is not at fault for being given
// another. In
//
//   int sum(const Vec &v, int low, int high);   // reads v[low] to v[high]
//   int total(const Vec &v) { return sum(v, 0, v.size()); }
//
// the run fails at `v[low]`. Its stack is read from the outside in, and the
// first call with a wrong interval is blamed: here the one in `total`. If no
// call is wrong, the access is.
#pragma once

#include "refute/Refute.h"

namespace vintv::advise {

enum class Cause : uint8_t {
  /// A call into an interval function passes an interval that reaches outside
  /// the container, or outside the initial interval.
  IntervalOutside,
  /// Such a call passes fewer elements than the base case copes with.
  IntervalTooShort,
  /// Such a call passes a valid interval, but the callee needs more.
  BrokenPrecondition,
  /// A recursive call passes an interval that is no part of its own.
  NotNested,
  /// A recursive call jumps over the base case.
  MissesBaseCase,
  /// A helper is given an index that is out of range.
  HelperArgument,
  Access,
  /// A call fails its callee's assertion, for no cause above.
  FailsAssertion,
  Overflow,
  /// A recursive call or a loop comes back to where it was.
  Repeats,
};

/// A call into an interval function passes an interval that is not valid.
constexpr bool isInvalidInterval(Cause Why) {
  return Why == Cause::IntervalOutside || Why == Cause::IntervalTooShort;
}
/// A call into an interval function is at fault, from outside its recursion.
constexpr bool blamesEnteringCall(Cause Why) {
  return isInvalidInterval(Why) || Why == Cause::BrokenPrecondition;
}
/// An end that some call passes is at fault.
constexpr bool blamesPassedEnd(Cause Why) {
  return blamesEnteringCall(Why) || Why == Cause::NotNested;
}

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

Blame blame(const refute::AnalyzedProgram &Analyzed,
            const refute::Fault &Found);

/// A failing run with its cause, which becomes one warning.
struct BlamedFault {
  refute::Counterexample Example;
  Blame Culprit;

  /// The outermost interval function of the failing run.
  ir::FunctionId root() const;
  bool blamesInitialCall() const;
};

/// One for each cause.
std::vector<BlamedFault> blameAll(const refute::AnalyzedProgram &Analyzed,
                                  std::vector<refute::Counterexample> Failing);

} // namespace vintv::advise
