// What each check means, for the formats that describe their rules.
#pragma once

#include "support/Report.h"

namespace vintv::tool {

struct Rule {
  const char *Name;
  const char *Summary;
  const char *Description;
  const char *Help;
  /// Whether a finding is a replayed fault, rather than a doubt.
  bool IsFault;
};

constexpr Rule ruleOf(Check Kind) {
  switch (Kind) {
  case Check::OutOfBounds:
    return {"OutOfBounds", "A run indexes outside the container",
            "An interval function, or a helper that it calls, reads or writes "
            "outside its container on an input that vintv replayed.",
            "The warning is at the cause, which is often a call and not the "
            "line that crashes. Compare the interval that the call passes with "
            "the need that the first note states.",
            true};
  case Check::IntervalEscape:
    return {"IntervalEscape", "A run leaves the interval of the initial call",
            "An access stays inside its container, but touches an element "
            "outside the interval that the initial call asked for.",
            "Narrow the interval that is passed or the index that is used. If "
            "the wider reach is meant, declare it in a 'vintv:' comment on the "
            "function.",
            true};
  case Check::NoProgress:
    return {"NoProgress", "A run never reaches a base case",
            "On an input that vintv replayed, a recursion or a loop over an "
            "interval goes on for ever.",
            "Make every step shrink the interval, and make the base case cover "
            "every interval that cannot shrink, the empty one too.",
            true};
  case Check::SuspiciousCount:
    return {"SuspiciousCount",
            "A run indexes past a count that is known only from its use",
            "The code treats a number as the count of an array, and on an "
            "input that vintv replayed it indexes at or past that count.",
            "If the number is the count, correct the end that the warning "
            "points to. If the array holds more, say so with the comment "
            "'vintv: count POINTER COUNT + 1'.",
            true};
  case Check::IndexOverflow:
    return {"IndexOverflow", "A run overflows the arithmetic of an index",
            "On an input that vintv replayed, a signed sum or product that "
            "leads to an index does not fit its type.",
            "Write a midpoint as 'low + (high - low) / 2', compare by "
            "subtracting, or compute in a wider type.",
            true};
  case Check::ProofLost:
    return {
        "ProofLost",
        "A function is less proved, or needs more, than in the baseline",
        "A change has lost a proof, opened a call or made a contract stricter.",
        "Check the change against what held before. If it is meant, write the "
        "baseline again with --write-baseline.",
        false};
  case Check::Unproved:
    return {"Unproved", "An access is neither proved nor refuted",
            "vintv found no proof that the access is in bounds, and no run in "
            "which it is not.",
            "The message gives the reason. An assert that states the missing "
            "fact counts as a precondition.",
            false};
  case Check::BadDirective:
    break;
  }
  return {"BadDirective", "A 'vintv:' comment is malformed",
          "A comment starts with 'vintv:' but is not a directive that vintv "
          "understands, so it has no effect.",
          "Correct the comment as the message says, or remove it.", false};
}

} // namespace vintv::tool
