// Whether a run goes on, and which inputs have steered it so far.
#pragma once

#include "refute/ConcreteValue.h"

namespace vintv::refute {

enum class Ending : uint8_t {
  Returned,
  Stopped,      ///< By the program's own choice.
  Abandoned,    ///< Met something undefined or unknown.
  Exhausted,    ///< Used up its steps.
  Inadmissible, ///< Its inputs break a precondition of the entry.
  Failed,       ///< Out of bounds, or never ends.
};

struct RunStatus {
  Ending End = Ending::Returned;
  bool IsOver = false;
  /// The run has learnt something about its inputs, and must start again.
  bool MustRestart = false;
  /// Values were made unknown to test whether the run repeats itself. It now
  /// stands for many runs, so it may take no new input and skip no access.
  bool IsWidened = false;
  /// Some callee's stated precondition was not seen to hold.
  bool BreaksCalleePrecondition = false;
  /// The inputs that decided a branch, a size or an element.
  TaintSet Deciding = 0;
  /// The inputs that were used as indexes.
  TaintSet Indexing = 0;
  /// The inputs that were multiplied, as a stride is.
  TaintSet Factors = 0;
  /// The inputs behind a negative number whose remainder was taken.
  TaintSet Dividends = 0;
  /// An observer sets this to send the current branch the other way.
  bool OverrulesBranch = false;

  /// The first ending counts. Gives an unknown value, for the caller to return.
  ConcreteValue stop(Ending How) {
    if (!IsOver)
      End = How;
    IsOver = true;
    return {};
  }
  ConcreteValue abandon() { return stop(Ending::Abandoned); }
};

} // namespace vintv::refute
