// Transition summaries: what one level of a function does with its integers,
// found by a symbolic run on numbers that never wrap. For
//
//   if (low > high) return 0;
//   return a[low] + sum(a, low + 1, high);
//
// that is one test (`low - high`), one touch (`a` at `low`) and one move (to
// `low + 1` and `high`). They serve to recognize intervals, and prove nothing.
#pragma once

#include "intervals/TransitionSummary.h"
#include "prove/slice/ProgramInfo.h"

namespace vintv::prove {

using intervals::TransitionSummary;

class TransitionSummarizer {
public:
  /// \param Judged Need hold no more than the call graph.
  TransitionSummarizer(const ir::Program &Code, const Scope &Judged)
      : Shared(Code, Judged) {}

  TransitionSummary operator()(ir::FunctionId Id);

private:
  ProgramInfo Shared;
};

} // namespace vintv::prove
