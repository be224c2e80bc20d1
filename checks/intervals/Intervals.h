// Recognizes interval functions by what they do with their integers, never by
// names. The shapes are those of Morazán, "Vector Programming Using Structural
// Recursion" (TFPIE 2017). For
//
//   int sum(const Vec &v, int a, int b) {
//     return a > b ? 0 : v[a] + sum(v, a + 1, b);
//   }
//
// the transition summary lists the test `a > b`, the move to `(a + 1, b)` and
// the touch `v[a]`. A test relates the two and a move narrows them, so they are
// a pair (FindPairs.h). Only the low end moves, so it is a VINTV2; it touches
// when `a == b`, so it is closed; and it runs over `v`.
//
// A loop, and a recursion whose summary shows no pair, is judged by its
// recurrences instead (FlowIntervals.h).
//
// Each such judgement is a named rule in rules/, with a case of the same name
// in test/intervals. They choose what is judged and how a warning is worded. No
// proof rests on them.
#pragma once

#include "intervals/Scope.h"
#include "intervals/TransitionSummary.h"

namespace vintv::intervals {

/// Adds the function to the scope, if it has an interval.
void addIntervalFunction(const ir::Program &Code, ir::FunctionId Id,
                         Summarizer SummaryOf, Scope &Judged);

} // namespace vintv::intervals
