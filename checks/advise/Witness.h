// A failing run, in the words of the source.
#pragma once

#include "advise/Report.h"
#include "refute/Refute.h"

namespace vintv::advise {

Witness witnessOf(const ir::Program &Code,
                  const refute::Counterexample &Example);

/// Such as `'v' is empty and 'key' is 2`. Empty for a run with no inputs.
std::string describeInputs(const ir::Program &Code,
                           const refute::Counterexample &Example);

/// Such as `2 elements`.
std::string countOf(Int Count, const std::string &Noun);

/// Such as `0.5` or `inf`.
std::string realText(double Number);

/// As a C string literal.
std::string literalOf(llvm::StringRef Text);

/// The characters of a string or a character array, up to the terminator of
/// the latter. Nothing for another object.
std::optional<std::string> textOf(const ir::Program &Code,
                                  const refute::RecordedInput &Part);

} // namespace vintv::advise
