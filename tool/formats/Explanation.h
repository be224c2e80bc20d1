// Contracts and verdicts in words, for `--explain` and for the editor.
#pragma once

#include "findings/Results.h"
#include "support/SourceText.h"

#include "llvm/Support/raw_ostream.h"

namespace vintv::tool {

/// Such as "sort.cpp:24:3".
std::string placeOf(const Location &Where, SourceCache &Sources);

/// Such as "(low, high): VINTV2, closed".
std::string describe(const IntervalReport &Interval);

/// Such as "3 accesses: 2 proved, 0 conditional, 1 violated, 0 unknown".
std::string describe(const Totals &Accesses);

/// Such as "instantiated by vintv with T = int".
std::string describeGuess(const std::string &Arguments);

/// With its reason, if it has one.
/// \pre It is an interval function.
std::string describeTermination(const FunctionReport &Function);

/// Such as "bounds proved, interval unknown".
std::string describeVerdicts(const AccessReport &Access);

/// The fact that proves an access, and why it is not proved: a line for each
/// that applies.
std::vector<std::string> groundsOf(const AccessReport &Access);

/// "interval function", "helper", or for plain code "function".
const char *kindOf(const FunctionReport &Function);

void printExplanation(const FunctionReport &Function, SourceCache &Sources,
                      llvm::raw_ostream &Out);

} // namespace vintv::tool
